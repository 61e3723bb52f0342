#include "model/soft_limits.hpp"

namespace gsa_res {

Series SoftLimit::volumes(const Solution& solution) const {
  Series result = volumes_of(solution, *arc);
  for (std::size_t t = 0; with_spill && t < result.size(); ++t) {
    result[t] += solution.schedule[arc->from].spill[t];
  }
  return result;
}

std::vector<SoftLimit> soft_limits(const Network& network) {
  std::vector<SoftLimit> limits;
  for (const Arc& arc : network.arcs) {
    const auto add = [&](const Valuation& value, bool with_spill) {
      for (const Valuation::Penalties& each : value.penalties) {
        const bool flood = each.term == &Terms::flood;
        if (!flood && arc.kind != ArcKind::kStorage) continue;
        limits.push_back(
            {&arc, &each, network.key(arc) + (flood ? ".flood" : ".demand"), with_spill});
      }
    };
    add(arc.value, false);
    if (network.spill_beside(arc) != nullptr) add(network[arc.from].river, true);
  }
  return limits;
}

}  // namespace gsa_res
