// Names the limits around the nodes that a stuck repair could reach. They form the smallest cut of
// the flow network, so easing any one of them helps, and easing any other does not.
#include <algorithm>

#include "gsa_res/model/physics.hpp"
#include "gsa_res/model/repair.hpp"
#include "gsa_res/model/simulation.hpp"

namespace gsa_res {
namespace {

void add(std::vector<BindingLimit>& limits, std::size_t k, const std::string& key, std::size_t t) {
  for (BindingLimit& known : limits) {
    if (known.reservoir != k || known.limit != key) continue;
    known.first = std::min(known.first, t);
    known.last = std::max(known.last, t);
    return;
  }
  limits.push_back({k, key, t, t});
}

std::string storage_key(const System& system, std::size_t k, std::size_t t, bool upper) {
  const Storage& storage = system[k].storage;
  const Interval limits = system.storage_limits(k, t);
  if (system[k].junction) return "balance";
  if (upper) return limits.high < storage.max[t] ? "storage.final" : "storage.max";
  return limits.low > storage.min[t] ? "storage.final" : "storage.min";
}

bool names(const std::vector<Impasse>& impasses, std::size_t k) {
  return std::ranges::any_of(impasses, [&](const Impasse& impasse) {
    return std::ranges::any_of(impasse.limits, [&](const auto& l) { return l.reservoir == k; });
  });
}

}  // namespace

void Repairer::record(Node node, double surplus, std::vector<Impasse>& impasses) {
  if (names(impasses, node.reservoir)) return;
  const bool too_much = surplus > 0;
  Impasse impasse{node.reservoir, node.period, surplus, {}, reached_.empty()};
  std::vector<BindingLimit>& limits = impasse.limits;
  add(limits, node.reservoir, storage_key(system_, node.reservoir, node.period, too_much),
      node.period);
  if (impasse.contradictory) {
    add(limits, node.reservoir, storage_key(system_, node.reservoir, node.period, true),
        node.period);
  }
  for (const Step& inside : reached_) {
    const auto [k, t] = inside.node;
    const double start = t == 0 ? system_[k].storage.initial : storage_[k][t - 1];
    const double loss = evaporation_loss(system_[k], t, start);
    if (too_much ? loss < 0 : loss > 0) add(limits, k, "evaporation", t);
    if (!too_much && system_[k].inflow[t] < 0) add(limits, k, "inflow", t);

    for (const End end : ends_[k]) {
      Step step;
      if (!cross(inside.node, end, node.period, step)) continue;
      if (step.node.reservoir != kOutside && visit(step.node) == search_) continue;
      const Arc& arc = arcs_[end.arc];
      const bool upper = end.leaving == too_much;
      // A lower limit of zero cannot be eased.
      if (system_[arc.from].junction && arc.kind == Kind::kStorage) continue;
      if (!upper && arc.low[step.period] == 0) continue;
      add(limits, arc.from,
          arc.kind == Kind::kStorage
              ? storage_key(system_, arc.from, step.period, upper)
              : outlet_key(system_[arc.from], arc.outlet) + (upper ? ".max" : ".min"),
          step.period);
    }
  }
  const auto named = [&](const BindingLimit& limit) { return names(impasses, limit.reservoir); };
  if (std::ranges::none_of(limits, named)) impasses.push_back(std::move(impasse));
}

}  // namespace gsa_res
