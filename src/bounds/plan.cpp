#include "bounds/plan.hpp"

#include <algorithm>
#include <cmath>

#include "gsa_res/model/implied_bounds.hpp"
#include "gsa_res/model/physics.hpp"

namespace gsa_res {
namespace {

// Eq. 5 divides by the limit, which may be zero or huge. Here the divisor stays near the size of
// the reservoir's volumes.
PenaltyWeights weigh(Interval limits, double scale) {
  return {1 / std::clamp(limits.low, scale, 4 * scale),
          1 / std::clamp(limits.high, scale, 4 * scale)};
}

// The release that earns most when the spill can take any water beyond it. Its value is concave,
// or at least has its peak at one of these points.
double preferred_release(const Reservoir& reservoir, std::size_t t, Interval storage, double most) {
  const Outlet& outlet = reservoir.outlets.front();
  const double level = reservoir.level.at(0.5 * (storage.low + storage.high));
  const auto value = [&](double flow) {
    double earned = outlet.benefit[t] * flow;
    if (const auto& plant = outlet.hydropower) {
      earned += plant->price[t] * energy_mwh(*plant, t, head(*plant, level, level), flow);
    }
    return earned - (outlet.demand ? shortage_cost(*outlet.demand, t, flow) : 0);
  };
  const bool pays_to_run = outlet.hydropower && outlet.hydropower->price[t] < 0;
  const bool two_sided = outlet.demand && outlet.demand->two_sided;
  if (outlet.benefit[t] >= 0 && !pays_to_run && !two_sided) return outlet.max[t];
  Interval span{outlet.min[t], std::max(outlet.min[t], std::min(outlet.max[t], most))};
  for (int round = 0; round < 90; ++round) {
    const double third = (span.high - span.low) / 3;
    if (value(span.low + third) > value(span.high - third)) {
      span.high -= third;
    } else {
      span.low += third;
    }
  }
  return span.low;
}

// A flow beyond its target is of no use to an outlet that only serves a demand.
bool only_serves_demand(const Outlet& outlet, std::size_t t) {
  return outlet.demand && !outlet.to && !outlet.hydropower && outlet.benefit[t] <= 0;
}

OutletExtras extras_of(const System& system, const ReservoirPlan& plan, const ImpliedBounds& reach,
                       std::size_t o, std::size_t t) {
  const Reservoir& reservoir = *plan.reservoir;
  const Outlet& outlet = reservoir.outlets[o];
  OutletExtras extras{.rest = {0, reservoir.spill ? kUnlimited : 0}};
  for (std::size_t later = 0; later < o; ++later) {
    extras.rest.low += reservoir.outlets[later].min[t];
    extras.rest.high += reservoir.outlets[later].max[t];
  }
  const double most = reach.most_outflow[t];
  if (o == 0 && reservoir.spill) {
    extras.preferred = preferred_release(reservoir, t, reach.storage[t], most);
  }
  if (o == 0 && plan.by_storage) {
    // The paper's box, unless it is far wider than the water could ever fill.
    const Interval limits = system.storage_limits(plan.index, t);
    const double top = reach.storage[t + 1].high;
    extras.box = {limits.low, limits.high > 4 * top ? top : std::max(limits.low, limits.high)};
    return extras;
  }
  extras.box = {outlet.min[t], outlet.max[t] > 4 * most ? most : outlet.max[t]};
  if (reservoir.spill && only_serves_demand(outlet, t)) {
    extras.box.high = std::clamp(outlet.demand->target[t], outlet.min[t], extras.box.high);
  }
  // The variable stands for release and spill together. A wider box slows the search, so it allows
  // a spill before the reservoir is full only where that is likely to pay.
  if (o == 0 && reservoir.spill && outlet.to && most > outlet.max[t]) {
    const bool earns = outlet.benefit[t] != 0 || outlet.demand || outlet.hydropower;
    if (!earns) extras.box.high = most;
    if (earns && reach.mean_outflow > outlet.max[t])
      extras.box.high = std::min(most, 2 * reach.mean_outflow);
  }
  return extras;
}

ReservoirPlan plan_reservoir(const System& system, std::size_t k, Form form,
                             const ImpliedBounds& reach) {
  const Reservoir& reservoir = system[k];
  ReservoirPlan plan{
      .index = k,
      .reservoir = &reservoir,
      .fixed_inflow = system.fixed_inflow(k).data(),
      .by_storage = form == Form::kStorages || reservoir.junction,
      .plain = reservoir.outlets.size() == 1 && !reservoir.spill && reservoir.evaporation.empty(),
      // Half, so that the simulation agrees in spite of its own rounding.
      .tolerance = 0.5 * system.tolerance(k),
      .level = CurveTable(reservoir.level),
      .area = CurveTable(reservoir.area)};
  for (std::size_t t = 0; t < system.periods(); ++t) {
    plan.limits.push_back({system.storage_limits(k, t), outflow_limits(reservoir, t)});
    plan.weights.push_back(weigh(plan.limits[t].storage, system.scale(k)));
  }
  for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
    const Outlet& outlet = reservoir.outlets[o];
    plan.has_terms = plan.has_terms || outlet.demand || outlet.hydropower;
    OutletPlan& each = plan.outlets.emplace_back(OutletPlan{.outlet = &outlet});
    for (std::size_t t = 0; t < system.periods(); ++t) {
      each.periods.push_back(
          {.limits = {outlet.min[t], outlet.max[t]}, .benefit = outlet.benefit[t]});
      each.extras.push_back(extras_of(system, plan, reach, o, t));
      each.weights.push_back(weigh(each.periods[t].limits, system.scale(k)));
    }
  }
  return plan;
}

void number_rows(const System& system, Plan& plan) {
  std::vector<const ReservoirPlan*> by_index(system.size());
  for (ReservoirPlan& reservoir : plan.reservoirs) {
    by_index[reservoir.index] = &reservoir;
    for (OutletPlan& outlet : reservoir.outlets) outlet.number = plan.rows++;
  }
  for (ReservoirPlan& reservoir : plan.reservoirs) {
    if (reservoir.reservoir->spill) reservoir.spill_row = plan.rows++;
    for (const OutletId id : system.feeders(reservoir.index)) {
      const ReservoirPlan& from = *by_index[id.reservoir];
      const std::size_t delay = system[id].delay;
      reservoir.feeds.push_back({from.outlets[id.outlet].number, delay});
      if (id.outlet == 0 && from.reservoir->spill)
        reservoir.feeds.push_back({from.spill_row, delay});
    }
  }
}

void set_coordinates(Plan& plan, bool even) {
  double widest = 0;
  for (const ReservoirPlan& reservoir : plan.reservoirs) {
    for (const OutletPlan& outlet : reservoir.outlets) {
      for (const OutletExtras& e : outlet.extras) widest = std::max(widest, e.box.high - e.box.low);
    }
  }
  plan.unit = widest > 0 ? 0.5 * widest : 1;
  for (ReservoirPlan& reservoir : plan.reservoirs) {
    for (OutletPlan& outlet : reservoir.outlets) {
      for (std::size_t t = 0; t < plan.periods; ++t) {
        const Interval box = outlet.extras[t].box;
        const double half = 0.5 * (box.high - box.low);
        const auto reach =
            static_cast<float>(even ? std::sqrt(half / plan.unit) : half / plan.unit);
        outlet.periods[t].origin = box.low + half;
        // A hair more, so that the ends of the box give the limits themselves.
        outlet.periods[t].step = reach > 0 ? half / reach * (1 + 1e-12) : 0;
        plan.box.low.push_back(-reach);
        plan.box.high.push_back(reach);
      }
    }
  }
}

}  // namespace

Plan::Plan(const System& system, Form form, bool even) : periods(system.periods()) {
  const std::vector<ImpliedBounds> reach = find_implied_bounds(system);
  for (const std::size_t k : system.upstream_first()) {
    reservoirs.push_back(plan_reservoir(system, k, form, reach[k]));
  }
  number_rows(system, *this);
  set_coordinates(*this, even);
}

}  // namespace gsa_res
