#include "gsa_res/model/performance.hpp"

#include <algorithm>
#include <numeric>

namespace gsa_res {
namespace {

double sum(const Series& series) { return std::accumulate(series.begin(), series.end(), 0.0); }

DemandPerformance assess_demand(OutletId outlet, const Series& target, const Series& shortage) {
  DemandPerformance result{.outlet = outlet, .target = sum(target), .shortfall = sum(shortage)};
  Series worst_of_spell;
  std::size_t recoveries = 0;
  bool failing = false;
  for (std::size_t t = 0; t < target.size(); ++t) {
    const bool fails = target[t] > 0 && shortage[t] > kFailureTolerance * target[t];
    if (fails) {
      ++result.failures;
      if (!failing) worst_of_spell.push_back(0);
      worst_of_spell.back() = std::max(worst_of_spell.back(), shortage[t] / target[t]);
    } else if (failing) {
      ++recoveries;
    }
    failing = fails;
  }
  const auto share = [](std::size_t part, std::size_t whole) {
    return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
  };
  result.time_reliability = share(target.size() - result.failures, target.size());
  if (result.target > 0) result.volume_reliability = 1 - result.shortfall / result.target;
  if (result.failures > 0) {
    result.resilience = share(recoveries, result.failures - (failing ? 1 : 0));
    result.vulnerability = sum(worst_of_spell) / static_cast<double>(worst_of_spell.size());
  }
  return result;
}

void add_travel(const Outlet& outlet, const Outflows& outflows, std::size_t o,
                WaterBalance& balance) {
  const std::size_t periods = outflows.spill.size();
  for (std::size_t t = 0; t < periods; ++t) {
    if (!outlet.to) {
      balance.outflow += outflows.carried(o, t);
      continue;
    }
    if (t < outlet.delay) balance.initial_transit += outlet.in_transit[t];
    if (t + outlet.delay >= periods) balance.final_transit += outflows.carried(o, t);
  }
}

}  // namespace

Performance assess(const System& system, const Solution& solution) {
  Performance result;
  for (std::size_t k = 0; k < system.size(); ++k) {
    const Reservoir& reservoir = system[k];
    const Trajectory& trace = solution.simulation.reservoirs[k];
    result.spill += sum(solution.schedule[k].spill);
    result.balance.initial_storage += reservoir.storage.initial;
    result.balance.inflow += sum(reservoir.inflow);
    result.balance.evaporation += sum(trace.evaporation);
    result.balance.final_storage += trace.storage.back();
    for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
      const Outlet& outlet = reservoir.outlets[o];
      add_travel(outlet, solution.schedule[k], o, result.balance);
      result.energy_mwh += sum(trace.energy[o]);
      if (outlet.demand) {
        result.demands.push_back(assess_demand({k, o}, outlet.demand->target, trace.shortage[o]));
      }
    }
  }
  return result;
}

}  // namespace gsa_res
