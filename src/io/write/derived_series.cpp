#include "io/write/derived_series.hpp"

#include <algorithm>

namespace gsa_res::output {

DerivedSeries derived_series(const System& system, const Solution& solution, std::size_t k) {
  const Trajectory& trajectory = solution.simulation.reservoirs[k];
  return {system[k].evaporation.empty() ? Series{} : trajectory.evaporation,
          trajectory.level,
          sum_of(trajectory.energy),
          sum_of(trajectory.shortage),
          solution.water_value.empty() ? Series{} : solution.water_value[k],
          trajectory.losses,
          trajectory.pump_energy};
}

Series sum_of(const std::vector<Series>& parts) {
  Series total;
  for (const Series& part : parts) {
    total.resize(std::max(total.size(), part.size()), 0);
    for (std::size_t t = 0; t < part.size(); ++t) total[t] += part[t];
  }
  return total;
}

}  // namespace gsa_res::output
