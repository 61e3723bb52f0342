// Bounds for every system, and the optimum of a linear or convex one.
#pragma once

#include <optional>

#include "gsa_res/lp/budget.hpp"
#include "gsa_res/model/simulation.hpp"

namespace gsa_res {

// A schedule counts as proved optimal within this relative gap of the bound.
inline constexpr double kProvedGap = 1e-6;

struct Relaxation {
  std::optional<double> bound;       // no schedule can do better
  std::optional<Solution> solution;  // verified; of a non-convex system, no more than a good start
  bool proved = false;               // that the solution is optimal
  std::size_t programs = 0;          // linear programs solved
};

// For a feasible system. If the budget ends first, whatever is known by then.
[[nodiscard]] Relaxation solve_relaxation(const System& system, Budget& budget,
                                          std::size_t most_programs = SIZE_MAX);

}  // namespace gsa_res
