#include "gsa_res/model/schedule.hpp"

namespace gsa_res {

Schedule zero_schedule(const System& system) {
  const Series zeros(system.periods(), 0);
  Schedule schedule;
  for (const Reservoir& reservoir : system.reservoirs()) {
    schedule.push_back({std::vector<Series>(reservoir.outlets.size(), zeros), zeros});
  }
  return schedule;
}

double total_inflow(const System& system, const Schedule& schedule, std::size_t k, std::size_t t) {
  double inflow = system.fixed_inflow(k)[t];
  for (const OutletId id : system.feeders(k)) {
    const std::size_t delay = system[id].delay;
    if (t >= delay) inflow += schedule[id.reservoir].carried(id.outlet, t - delay);
  }
  return inflow;
}

}  // namespace gsa_res
