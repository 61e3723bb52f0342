#include "model/arguments.hpp"

#include <algorithm>
#include <cmath>

namespace gsa_res {
namespace {

bool fits(const Trajectory& trajectory, const Reservoir& reservoir, std::size_t periods) {
  const auto whole = [&](const Series& series, bool needed) {
    return series.size() == periods || (series.empty() && !needed);
  };
  const std::size_t outlets = reservoir.outlets.size();
  bool sound = whole(trajectory.inflow, true) && whole(trajectory.storage, true) &&
               whole(trajectory.evaporation, true) &&
               whole(trajectory.level, !reservoir.level.empty()) &&
               whole(trajectory.losses, false) && whole(trajectory.pump_energy, false) &&
               trajectory.energy.size() == outlets && trajectory.shortage.size() == outlets;
  for (std::size_t o = 0; sound && o < outlets; ++o) {
    sound = whole(trajectory.energy[o], reservoir.outlets[o].hydropower.has_value()) &&
            whole(trajectory.shortage[o], reservoir.outlets[o].demand.has_value());
  }
  return sound;
}

}  // namespace

void require_shape(const System& system, const Schedule& schedule) {
  const auto whole = [&](const Series& flows) {
    return flows.size() == system.periods() &&
           std::ranges::all_of(flows, [](double flow) { return std::isfinite(flow); });
  };
  bool sound = schedule.size() == system.size();
  for (std::size_t k = 0; sound && k < system.size(); ++k) {
    sound = schedule[k].outlets.size() == system[k].outlets.size() && whole(schedule[k].spill) &&
            std::ranges::all_of(schedule[k].outlets, whole);
  }
  if (!sound) throw InputError("schedule", "needs a finite flow for every outlet and period");
}

void require_shape(const System& system, const Solution& solution) {
  require_shape(system, solution.schedule);
  bool sound = solution.simulation.reservoirs.size() == system.size();
  for (std::size_t k = 0; sound && k < system.size(); ++k) {
    sound = fits(solution.simulation.reservoirs[k], system[k], system.periods());
  }
  if (!sound) throw InputError("simulation", "is not of this system's reservoirs and periods");
  const std::vector<Series>& values = solution.water_value;
  const auto whole = [&](const Series& each) { return each.size() == system.periods(); };
  if (!values.empty() && (values.size() != system.size() || !std::ranges::all_of(values, whole))) {
    throw InputError("water_value", "must be empty, or have a value for each reservoir and period");
  }
}

}  // namespace gsa_res
