#include "model/implied_bounds.hpp"

#include <algorithm>
#include <map>

namespace gsa_res {
namespace {

// The arcs of a node other than pumps, by where their water arrives and after what delay.
using Routes = std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>>;

class BoundPropagation {
 public:
  explicit BoundPropagation(Scenario scenario)
      : network_(scenario.network),
        inflows_(scenario.inflows),
        bounds_(network_.size(), {.arriving = std::vector<Interval>(network_.periods)}),
        all_water_(network_.periods, 0),
        pumped_(all_water_) {}

  std::vector<ImpliedBounds> run() {
    for (std::size_t k = 0; k < network_.size(); ++k) add_own_water(k);
    // Pumps may lead upstream, so they are taken at their own limits before anything else.
    for (const Arc& arc : network_.arcs) {
      for (std::size_t t = 0; arc.kind == ArcKind::kPump && t < network_.periods; ++t) {
        pumped_[t] += arc.max[t];
        deliver(arc, t, {arc.share(t) * arc.min[t], arc.share(t) * arc.max[t]});
      }
    }
    for (const std::size_t k : network_.order) {
      const Routes routes = routes_of(k);
      bounds_[k].mean_outflow = mean_outflow(k);
      bounds_[k].storage.push_back(network_.starts(k, 0));
      for (std::size_t t = 0; t < network_.periods; ++t) {
        const Interval outflow = advance(k, t);
        for (const auto& [route, arcs] : routes) {
          deliver(network_.arcs[arcs.front()], t, arriving_by(k, arcs, t, outflow));
        }
      }
    }
    return std::move(bounds_);
  }

 private:
  void add_own_water(std::size_t k) {
    const Reservoir& reservoir = *network_[k].reservoir;
    double sum = network_[k].initial();
    for (std::size_t t = 0; t < network_.periods; ++t) {
      sum += std::max(0.0, inflows_[k][t]);
      sum += std::max(0.0, -evaporation_loss(reservoir, t, kUnlimited));
      all_water_[t] += sum;
    }
  }

  [[nodiscard]] Routes routes_of(std::size_t k) const {
    Routes routes;
    for (const Arc& arc : network_.outflows(k)) {
      if (arc.to == kOutside || arc.kind == ArcKind::kPump) continue;
      routes[{arc.to, arc.delay}].push_back(arc.id);
    }
    return routes;
  }

  [[nodiscard]] double mean_outflow(std::size_t k) const {
    double water = network_[k].initial() - network_.storage(k).min[network_.periods - 1];
    for (std::size_t t = 0; t < network_.periods; ++t) {
      water += inflows_[k][t];
      for (const std::size_t a : network_[k].arriving) {
        const Arc& arc = network_.arcs[a];
        if (network_.spill_beside(arc) != nullptr) continue;  // the spill stands for both
        water += arc.share(t) * std::min(bounds_[arc.from].mean_outflow, arc.max[t]);
      }
    }
    return std::max(0.0, water) / static_cast<double>(network_.periods);
  }

  // Bounds the storage at the end of period t, and returns the bounds on all that flows out in it.
  Interval advance(std::size_t k, std::size_t t) {
    ImpliedBounds& bounds = bounds_[k];
    const Interval start = bounds.storage[t];
    const Interval kept = network_[k].retained(t, start);
    const Interval water{
        kept.low + inflows_[k][t] + bounds.arriving[t].low,
        std::min(all_water_[t] + pumped_[t], kept.high + inflows_[k][t] + bounds.arriving[t].high)};
    Interval out;
    double miss = 0;
    for (const Arc& arc : network_.outflows(k)) {
      const Interval limits = arc.limits(t, start);
      out = {out.low + limits.low, out.high + std::max(limits.low, limits.high)};
      // In later periods the storage limits say what a rating needs.
      if (t == 0) miss = std::max(miss, limits.low - limits.high);
    }
    Interval end = network_.storage_limits(k, t);
    miss = std::max({miss, end.low - (water.high - out.low), water.low - out.high - end.high,
                     end.low - end.high});
    bounds.hopeless = bounds.hopeless || miss > network_[k].tolerance();
    end.high = std::max(end.low, std::min({end.high, water.high - out.low, all_water_[t]}));
    end.low = std::clamp(water.low - out.high, end.low, end.high);
    bounds.storage.push_back(end);
    bounds.most_outflow.push_back(std::clamp(water.high - end.low, out.low, out.high));
    return {water.low - end.high, bounds.most_outflow.back()};
  }

  // What arrives by some of a node's arcs, if all of them together carry `total`.
  [[nodiscard]] Interval arriving_by(std::size_t k, const std::vector<std::size_t>& some,
                                     std::size_t t, Interval total) const {
    Interval own;
    Interval share{1, 0};
    double others = 0;
    for (const Arc& arc : network_.outflows(k)) {
      const Interval limits = arc.limits(t, bounds_[k].storage[t]);
      if (std::ranges::binary_search(some, arc.id)) {
        own = {own.low + limits.low, own.high + limits.high};
        share = {std::min(share.low, arc.share(t)), std::max(share.high, arc.share(t))};
      } else {
        others += limits.high;
      }
    }
    own.high = std::min(own.high, total.high);
    own.low = std::min(std::max(own.low, total.low - others), own.high);
    return {share.low * own.low, share.high * own.high};
  }

  void deliver(const Arc& arc, std::size_t t, Interval volume) {
    if (!network_.arrives(arc, t)) return;
    Interval& arrival = bounds_[arc.to].arriving[t + arc.delay];
    arrival = {arrival.low + volume.low, arrival.high + volume.high};
  }

  const Network& network_;
  const Inflows& inflows_;
  std::vector<ImpliedBounds> bounds_;
  // No node can hold more than all the water that there has been, nor pass more than that and what
  // the pumps send round again.
  Series all_water_;
  Series pumped_;
};

}  // namespace

Interval outflow_limits(const Reservoir& reservoir, std::size_t t) {
  Interval total{0, reservoir.spill ? kUnlimited : 0};
  for (const Outlet& outlet : reservoir.outlets) {
    total = {total.low + outlet.min.at(t), total.high + outlet.max.at(t)};
  }
  return total;
}

std::vector<ImpliedBounds> find_implied_bounds(Scenario scenario) {
  return BoundPropagation(scenario).run();
}

std::vector<ImpliedBounds> find_implied_bounds(const System& system) {
  return find_implied_bounds(Scenario(system));
}

}  // namespace gsa_res
