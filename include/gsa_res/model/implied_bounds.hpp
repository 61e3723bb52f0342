#pragma once

#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// The limits on all that leaves a reservoir by its outlets and its spill in period t. Ratings
// are left out.
[[nodiscard]] Interval outflow_limits(const Reservoir& reservoir, std::size_t t);

// Finite ranges that hold for every feasible schedule, at one reservoir.
struct ImpliedBounds {
  std::vector<Interval> storage;   // at the start of each period, then at the end of the last
  std::vector<Interval> arriving;  // by the outlets and spills of other reservoirs
  Series most_outflow;             // by all outlets and the spill together
  double mean_outflow = 0;  // an estimate of all the water that could arrive or be drawn, a period
  bool hopeless = false;    // some limit is out of reach, so no schedule is feasible
};

// Follows the least and the most water through the network. On an infeasible system the ranges
// are still finite, in order and within the limits.
[[nodiscard]] std::vector<ImpliedBounds> find_implied_bounds(const System& system);

}  // namespace gsa_res
