#pragma once

#include "gsa_res/model/simulation.hpp"

namespace gsa_res {

// Whether some reservoir spills in a period that it does not end full.
[[nodiscard]] bool spills_early(const System& system, const Solution& solution);

// Keeps early spills in their reservoirs until those are full, wherever that is feasible and costs
// nothing. Both functions throw InputError for a solution of another shape than the system.
[[nodiscard]] Solution hold_back_spill(const System& system, Solution solution);

}  // namespace gsa_res
