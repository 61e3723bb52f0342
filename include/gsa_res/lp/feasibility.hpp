#pragma once

#include <optional>
#include <vector>

#include "gsa_res/lp/budget.hpp"
#include "gsa_res/model/conflict.hpp"
#include "gsa_res/model/simulation.hpp"

namespace gsa_res {

// A schedule or conflicts. Neither, if the budget ran out, or if evaporation that varies with
// storage leaves the system too near the edge to tell.
struct Feasibility {
  std::optional<Solution> solution;  // verified, and found without regard to the objective
  std::vector<Conflict> conflicts;   // a proof that there is no schedule; the earliest first
};

[[nodiscard]] Feasibility decide_feasibility(const System& system, Budget& budget);

}  // namespace gsa_res
