// Names the limits around the places that a stuck repair could reach. Without losses they form the
// smallest cut of the flow network, so easing any one of them helps, and easing any other does not.
#include <algorithm>

#include "model/flow_repair.hpp"
#include "model/impasse.hpp"

namespace gsa_res {
namespace {

// The first outlet whose rating needs the storage at the end of period t to be at this limit.
const Arc* rating_behind(const Network& network, std::size_t k, std::size_t t, double limit) {
  for (const Arc& arc : network.outflows(k)) {
    if (arc.rating == nullptr || t + 1 == arc.min.size()) continue;
    const double spare = arc.rated(t + 1, limit) - arc.min[t + 1];
    if (arc.min[t + 1] > 0 && std::abs(spare) <= network[k].tolerance()) return &arc;
  }
  return nullptr;
}

void add_storage_limit(const Network& network, std::size_t k, std::size_t t, bool upper,
                       std::vector<BindingLimit>& limits) {
  const Reservoir& reservoir = *network[k].reservoir;
  if (reservoir.junction) return add_limit(limits, k, "balance", t);
  const double limit = upper ? network.storage(k).max[t] : network.storage(k).min[t];
  if (limit == (upper ? reservoir.storage.max[t] : reservoir.storage.min[t])) {
    return add_limit(limits, k, upper ? "storage.max" : "storage.min", t);
  }
  const Arc* rated = rating_behind(network, k, t, limit);
  if (rated == nullptr) return add_limit(limits, k, "storage.final", t);
  add_limit(limits, k, network.key(*rated) + ".rating", t + 1);
  add_limit(limits, k, network.key(*rated) + ".min", t + 1);
}

}  // namespace

void add_limit(std::vector<BindingLimit>& limits, std::size_t k, const std::string& key,
               std::size_t t) {
  for (BindingLimit& known : limits) {
    if (known.reservoir != k || known.limit != key) continue;
    known.first = std::min(known.first, t);
    known.last = std::max(known.last, t);
    return;
  }
  limits.push_back({k, key, t, t});
}

// Whether the place's basin has had no impasse in an earlier period.
bool FlowRepair::is_first(Place place, const std::vector<Impasse>& impasses) const {
  const auto earliest = std::ranges::find_if(impasses, [&](const Impasse& impasse) {
    return network_[impasse.reservoir].basin == network_[place.node].basin;
  });
  return earliest == impasses.end() || earliest->period == place.period;
}

void FlowRepair::record_contradiction(const Arc& arc, std::uint32_t t, double gap,
                                      std::vector<Impasse>& impasses) const {
  if (!is_first({static_cast<std::uint32_t>(arc.from), t}, impasses)) return;
  Impasse& impasse = impasses.emplace_back(Impasse{arc.from, t, -gap, {}, true});
  for (const bool upper : {false, true}) {
    if (arc.kind == ArcKind::kStorage) {
      add_storage_limit(network_, arc.from, t, upper, impasse.limits);
    } else {
      add_limit(impasse.limits, arc.from, network_.key(arc) + (upper ? ".rating" : ".min"), t);
    }
  }
}

void FlowRepair::record(Place place, double surplus, std::vector<Impasse>& impasses) const {
  if (!is_first(place, impasses)) return;
  const bool too_much = surplus > 0;
  std::vector<BindingLimit>& limits =
      impasses.emplace_back(Impasse{place.node, place.period, surplus}).limits;
  add_storage_limit(network_, place.node, place.period, too_much, limits);
  for (const Step& inside : reached_) {
    const auto [k, t] = inside.place;
    const double evaporation = evaporation_loss(*network_[k].reservoir, t, start(k, t));
    if (too_much ? evaporation < 0 : evaporation > 0) add_limit(limits, k, "evaporation", t);
    if (!too_much && network_[k].seepage(t, start(k, t)) > 0)
      add_limit(limits, k, "storage.loss", t);
    if (!too_much && scenario_.inflows[k][t] < 0) add_limit(limits, k, "inflow", t);

    for (const End end : ends_[k]) {
      Step step;
      if (!cross(inside, end, place.period, step)) continue;
      const Arc& arc = network_.arcs[end.arc];
      const bool upper = end.leaving == too_much;
      const bool stored = arc.kind == ArcKind::kStorage;
      const bool lost =
          !end.leaving && arc.share(step.period) < 1 && links_[end.arc].flow[step.period] > 0;
      if (!too_much && lost && !stored) {
        const Arc& named = arc.kind == ArcKind::kSpill ? network_.release(arc.from) : arc;
        add_limit(limits, arc.from, network_.key(named) + ".loss", step.period);
      }
      if (step.place.node != kNowhere && visited_[index(step.place)] == search_) {
        // An arc within the cut matters only if its limit blocks a cycle that would have helped.
        const std::size_t best = lossy_ ? best_step_[index(step.place)] : reached_.size();
        if (best >= reached_.size() || !improves(step, reached_[best])) continue;
      }
      if (room(step, too_much ? 1 : -1) > crumb_) continue;
      // Neither a junction's storage nor a lower limit of zero can be eased.
      if (stored && network_[arc.from].reservoir->junction) continue;
      if (!upper && arc.min[step.period] == 0) continue;
      if (stored) {
        add_storage_limit(network_, arc.from, step.period, upper, limits);
        continue;
      }
      const bool rated = links_[end.arc].high[step.period] < arc.max[step.period];
      add_limit(limits, arc.from,
                network_.key(arc) + (!upper  ? ".min"
                                     : rated ? ".rating"
                                             : ".max"),
                step.period);
    }
  }
}

}  // namespace gsa_res
