#include "gsa_res/model/implied_bounds.hpp"

#include <algorithm>
#include <map>

namespace gsa_res {
namespace {

// The least and the most that is left of a storage in `span` after period t's evaporation.
Interval after_evaporation(const Reservoir& reservoir, std::size_t t, Interval span) {
  const double depth = reservoir.evaporation.empty() ? 0 : reservoir.evaporation[t];
  if (depth == 0) return span;
  const Curve& area = reservoir.area;
  if (depth < 0) {
    return {span.low - depth * area.at(span.low), span.high - depth * area.at(span.high)};
  }
  Interval left{kUnlimited, -kUnlimited};
  const auto consider = [&](double storage, double surface) {
    left = {std::min(left.low, storage - depth * surface),
            std::max(left.high, storage - depth * surface)};
  };
  consider(span.low, area.at(span.low));
  consider(span.high, area.at(span.high));
  for (std::size_t i = 0; i < area.storage.size(); ++i) {
    const double storage = area.storage[i];
    if (storage > span.low && storage < span.high) consider(storage, area.value[i]);
  }
  return left;
}

double mean_outflow(const System& system, const std::vector<ImpliedBounds>& reach, std::size_t k) {
  const std::size_t periods = system.periods();
  double water = system[k].storage.initial - system.storage_limits(k, periods - 1).low;
  for (std::size_t t = 0; t < periods; ++t) {
    water += system.fixed_inflow(k)[t];
    for (const OutletId id : system.feeders(k)) {
      const bool spills = id.outlet == 0 && system[id.reservoir].spill;
      water += std::min(reach[id.reservoir].mean_outflow, spills ? kUnlimited : system[id].max[t]);
    }
  }
  return std::max(0.0, water) / static_cast<double>(periods);
}

// The outlets of a reservoir by where their water arrives, and after what delay.
using Routes = std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>>;

Routes routes_of(const Reservoir& reservoir) {
  Routes routes;
  for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
    const Outlet& outlet = reservoir.outlets[o];
    if (outlet.to) routes[{*outlet.to, outlet.delay}].push_back(o);
  }
  return routes;
}

// What some of the outlets carry together, if all together carry `total`.
Interval carried_by(const Reservoir& reservoir, const std::vector<std::size_t>& some, std::size_t t,
                    Interval total) {
  Interval own;
  double others = 0;
  for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
    const double most = o == 0 && reservoir.spill ? kUnlimited : reservoir.outlets[o].max[t];
    if (std::ranges::binary_search(some, o)) {
      own = {own.low + reservoir.outlets[o].min[t], own.high + most};
    } else {
      others += most;
    }
  }
  own.high = std::min(own.high, total.high);
  return {std::min(std::max(own.low, total.low - others), own.high), own.high};
}

}  // namespace

Interval outflow_limits(const Reservoir& reservoir, std::size_t t) {
  Interval total{0, reservoir.spill ? kUnlimited : 0};
  for (const Outlet& outlet : reservoir.outlets) {
    total = {total.low + outlet.min[t], total.high + outlet.max[t]};
  }
  return total;
}

std::vector<ImpliedBounds> find_implied_bounds(const System& system) {
  const std::size_t periods = system.periods();
  std::vector<ImpliedBounds> reach(system.size(), {.arriving = std::vector<Interval>(periods)});
  // No reservoir can hold or pass more than all the water there has been.
  Series all_water(periods, 0);
  for (std::size_t k = 0; k < system.size(); ++k) {
    double sum = system[k].storage.initial;
    for (std::size_t t = 0; t < periods; ++t) {
      sum += std::max(0.0, system.fixed_inflow(k)[t]);
      if (!system[k].evaporation.empty()) {
        sum += std::max(0.0, -system[k].evaporation[t]) * system[k].area.value.back();
      }
      all_water[t] += sum;
    }
  }
  for (const std::size_t k : system.upstream_first()) {
    const Reservoir& reservoir = system[k];
    const Routes routes = routes_of(reservoir);
    reach[k].mean_outflow = mean_outflow(system, reach, k);
    reach[k].storage.push_back({reservoir.storage.initial, reservoir.storage.initial});
    for (std::size_t t = 0; t < periods; ++t) {
      const Interval kept = after_evaporation(reservoir, t, reach[k].storage.back());
      const double inflow = system.fixed_inflow(k)[t];
      const Interval water{kept.low + inflow + reach[k].arriving[t].low,
                           std::min(all_water[t], kept.high + inflow + reach[k].arriving[t].high)};
      const Interval out = outflow_limits(reservoir, t);
      Interval end = system.storage_limits(k, t);
      const double miss = std::max(
          {end.low - (water.high - out.low), water.low - out.high - end.high, end.low - end.high});
      reach[k].hopeless = reach[k].hopeless || miss > system.tolerance(k);
      end.high = std::max(end.low, std::min(end.high, water.high - out.low));
      end.low = std::clamp(water.low - out.high, end.low, end.high);
      reach[k].storage.push_back(end);
      const double most = std::clamp(water.high - end.low, out.low, out.high);
      reach[k].most_outflow.push_back(most);
      for (const auto& [route, outlets] : routes) {
        const auto [to, delay] = route;
        if (t + delay >= periods) continue;
        const Interval sent = carried_by(reservoir, outlets, t, {water.low - end.high, most});
        Interval& arrival = reach[to].arriving[t + delay];
        arrival = {arrival.low + sent.low, arrival.high + sent.high};
      }
    }
  }
  return reach;
}

}  // namespace gsa_res
