#pragma once

#include "lp/linear_program.hpp"

namespace gsa_res {

// Clp's tolerances, as shares of the program's unit and of its typical cost.
inline constexpr double kLpTolerance = 1e-10;

// One solve by Clp from `start`, which fits the program, and for at most `most_pivots`. It leaves
// the reduced costs out.
[[nodiscard]] LpSolution solve_with_clp(const LinearProgram& program, const Basis& start,
                                        std::size_t most_pivots, Budget& budget);

}  // namespace gsa_res
