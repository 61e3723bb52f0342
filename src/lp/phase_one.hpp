#pragma once

#include "gsa_res/lp/budget.hpp"
#include "gsa_res/model/repair.hpp"
#include "gsa_res/model/simulation.hpp"

namespace gsa_res {

// The outcome of looking for a feasible schedule.
struct Trial {
  std::optional<Solution> solution;
  bool infeasible = false;        // proved
  std::vector<Impasse> impasses;  // of the try that came furthest
};

[[nodiscard]] bool evaporation_varies(const System& system);

// Exact unless evaporation varies. If it does, then with `to_the_end` the tries go on after a
// proof, to bring the impasses nearer to the least that is needed.
[[nodiscard]] Trial try_for_schedule(const System& system, Budget& budget, bool to_the_end = false);

}  // namespace gsa_res
