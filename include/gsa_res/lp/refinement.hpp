// Successive linear programs with a trust region on each storage.
#pragma once

#include <functional>

#include "gsa_res/lp/budget.hpp"
#include "gsa_res/model/simulation.hpp"

namespace gsa_res {

struct RefinementOptions {
  std::size_t most_steps = 200;  // each solves one program and simulates one schedule
  std::function<void(double objective)> observer;  // gets the best so far after each step
};

// Improves a feasible solution until a restart would gain nothing, or the steps or the budget run
// out. The result is verified and no worse. Throws InputError for a schedule of another shape.
[[nodiscard]] Solution refine(const System& system, Solution start,
                              const RefinementOptions& options, Budget& budget);

}  // namespace gsa_res
