// The rules of evaporation, hydropower and demands, for one period at a time.
#pragma once

#include <algorithm>
#include <cmath>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// MWh from a cubic metre of water that falls one metre without loss.
inline constexpr double kMwhPerCubicMetreMetre = 1000 * 9.81 / 3.6e9;

[[nodiscard]] inline double evaporation_loss(const Reservoir& reservoir, std::size_t t,
                                             double starting_storage) {
  if (reservoir.evaporation.empty()) return 0;
  return reservoir.evaporation[t] * reservoir.area.at(starting_storage);
}

[[nodiscard]] inline double head(const Hydropower& plant, double starting_level,
                                 double ending_level) {
  return std::max(0.0, 0.5 * (starting_level + ending_level) - plant.tailwater);
}

// At the top of the reservoir's level curve.
[[nodiscard]] inline double full_head(const Reservoir& reservoir, const Hydropower& plant) {
  return head(plant, reservoir.level.value.back(), reservoir.level.value.back());
}

[[nodiscard]] inline double energy_mwh(const Hydropower& plant, std::size_t t, double fall,
                                       double flow) {
  return std::min(plant.mwh_per_volume_head * fall * flow, plant.max_energy[t]);
}

[[nodiscard]] inline double shortfall(const Demand& demand, std::size_t t, double flow) {
  return std::max(0.0, demand.target[t] - flow);
}

[[nodiscard]] double shortage_cost(const Demand& demand, std::size_t t, double flow);

}  // namespace gsa_res
