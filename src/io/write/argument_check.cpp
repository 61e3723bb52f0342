#include "io/write/argument_check.hpp"

#include <algorithm>

namespace gsa_res::output {
namespace {

void require_part(bool fits, const char* part) {
  if (!fits) throw InputError(part, "does not match the system's reservoirs, outlets and periods");
}

bool all_of_length(const std::vector<Series>& all, std::size_t count, std::size_t periods) {
  return all.size() == count &&
         std::ranges::all_of(all, [&](const Series& each) { return each.size() == periods; });
}

bool trajectory_fits(const Trajectory& trajectory, const Reservoir& reservoir,
                     std::size_t periods) {
  // A series is empty where the reservoir or the outlet has no such thing.
  const auto fits = [&](const Series& series, bool expected) {
    return series.size() == (expected ? periods : 0);
  };
  const std::vector<Outlet>& outlets = reservoir.outlets;
  if (trajectory.energy.size() != outlets.size() || trajectory.shortage.size() != outlets.size()) {
    return false;
  }
  for (std::size_t o = 0; o < outlets.size(); ++o) {
    if (!fits(trajectory.energy[o], outlets[o].hydropower.has_value()) ||
        !fits(trajectory.shortage[o], outlets[o].demand.has_value())) {
      return false;
    }
  }
  return fits(trajectory.inflow, true) && fits(trajectory.storage, true) &&
         fits(trajectory.evaporation, true) && fits(trajectory.level, !reservoir.level.empty());
}

}  // namespace

void require_fit(const System& system, const Solution& solution) {
  const std::size_t periods = system.periods();
  const Simulation& simulation = solution.simulation;
  require_part(solution.schedule.size() == system.size(), "schedule");
  require_part(simulation.reservoirs.size() == system.size(), "simulation");
  for (std::size_t k = 0; k < system.size(); ++k) {
    const Outflows& outflows = solution.schedule[k];
    require_part(all_of_length(outflows.outlets, system[k].outlets.size(), periods) &&
                     outflows.spill.size() == periods,
                 "schedule");
    require_part(trajectory_fits(simulation.reservoirs[k], system[k], periods), "simulation");
  }
  for (const Violation& each : simulation.violations) {
    require_part(each.reservoir < system.size() && each.period < periods, "violation");
  }
  require_part(
      solution.water_value.empty() || all_of_length(solution.water_value, system.size(), periods),
      "water_value");
}

void require_fit(const System& system, const std::vector<Conflict>& conflicts) {
  for (const Conflict& conflict : conflicts) {
    require_part(conflict.reservoir < system.size() && conflict.period < system.periods(),
                 "conflict");
    for (const BindingLimit& limit : conflict.limits) {
      require_part(limit.reservoir < system.size() && limit.first < system.periods() &&
                       limit.last < system.periods(),
                   "conflict");
    }
  }
}

void require_fit(const System& system, const Result& result) {
  if (result.best) require_fit(system, *result.best);
  require_fit(system, result.conflicts);
}

}  // namespace gsa_res::output
