#include "lp/remedies.hpp"

#include <cmath>

#include "model/balance.hpp"

namespace gsa_res {
namespace {

// Brings one node's balance right in the last period by whatever does least harm: flows that no
// other node notices, then its own storage limit, then flows that may pass the trouble downstream,
// and at last the limits on its flows. Pumps stay, since their water may be counted upstream.
class Easing {
 public:
  Easing(const Network& network, const Balance& balance, Schedule& schedule)
      : network_(network), node_(network[balance.node]), balance_(balance), schedule_(schedule) {}

  // Returns whether the balance is right now.
  bool run() {
    const Interval limits = network_.storage_limits(balance_.node, balance_.period);
    move_flows(limits, false, false);
    const Interval possible = possible_storage(limits);
    move_flows(possible, true, false);
    move_flows(possible, true, true);
    return std::abs(surplus(possible)) <= node_.tolerance();
  }

 private:
  [[nodiscard]] double surplus(Interval storage) const {
    return balance_.end() - std::min(std::max(balance_.end(), storage.low), storage.high);
  }

  // The storages that a limit can be eased to.
  [[nodiscard]] Interval possible_storage(Interval limits) const {
    const Reservoir& reservoir = *node_.reservoir;
    if (reservoir.junction) return {};
    Interval span{0, kUnlimited};
    const Curve& table = reservoir.level.empty() ? reservoir.area : reservoir.level;
    if (!table.empty()) span = {std::max(0.0, table.storage.front()), table.storage.back()};
    if (node_.rating_floor.empty()) return span;
    span.low = std::max(span.low, node_.rating_floor[balance_.period]);
    // A rating that falls again may set an upper limit too.
    const bool last = balance_.period + 1 == node_.rating_floor.size();
    if (!last && limits.high < reservoir.storage.max[balance_.period]) span.high = limits.high;
    return span;
  }

  void move_flows(Interval storage, bool noticed, bool past_limits) {
    const std::size_t t = balance_.period;
    for (const Arc& arc : network_.outflows(balance_.node)) {
      if (arc.kind == ArcKind::kPump || (network_.arrives(arc, t) && !noticed)) continue;
      const double change = surplus(storage);
      if (std::abs(change) <= 0.5 * node_.tolerance()) return;
      const Interval limits =
          past_limits ? Interval{0, arc.rated(t, balance_.start)} : arc.limits(t, balance_.start);
      double& flow = flows_of(schedule_, arc)[t];
      flow = std::clamp(flow + change, std::min(flow, limits.low), std::max(flow, limits.high));
    }
  }

  const Network& network_;
  const Node& node_;
  const Balance& balance_;
  Schedule& schedule_;
};

}  // namespace

std::vector<Remedy> find_remedies(Scenario scenario, Schedule schedule) {
  const std::size_t last = scenario.network.periods - 1;
  bool eased = true;
  operate(scenario, schedule, [&](const Balance& balance) {
    if (balance.period == last) eased = Easing(scenario.network, balance, schedule).run() && eased;
    return balance.end();
  });
  if (!eased) return {};
  std::vector<Remedy> remedies;
  for (const Violation& each : simulate(scenario, schedule).violations) {
    if (each.period != last || each.limit.ends_with(".rating") || each.limit == "balance")
      return {};
    remedies.push_back({each.reservoir, each.limit, last, std::max(0.0, each.value)});
  }
  return remedies;
}

std::vector<Remedy> remedies_for(const Network& network, const Impasse& contradiction) {
  const std::size_t k = contradiction.reservoir;
  const Node& node = network[k];
  const std::size_t t = contradiction.period;
  const std::string& missed = contradiction.limits.front().limit;
  if (missed.starts_with("storage.") && node.final && t + 1 == network.periods) {
    const Storage& storage = node.reservoir->storage;
    return {
        {k, "storage.final", t, std::clamp(node.final->volume, storage.min[t], storage.max[t])}};
  }
  for (const Arc& arc : network.outflows(k)) {
    if (arc.rating == nullptr) continue;
    const std::string key = network.key(arc);
    if (missed == key + ".min") return {{k, missed, t, arc.rated(t, node.initial())}};
    // This rating needs more storage than a falling one allows.
    if (missed == key + ".rating") {
      return {{k, key + ".min", t + 1, arc.rated(t + 1, network.storage(k).max[t])}};
    }
  }
  return {};
}

}  // namespace gsa_res
