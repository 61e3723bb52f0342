#pragma once

#include <optional>

#include "lp/linear_program.hpp"

namespace gsa_res {

// Of all optima of `program`, one that is best by the second `cost`. Columns that are `frozen` stay
// as they are in `optimum`. Absent if that is the only optimum, or if the solver gives none.
[[nodiscard]] std::optional<std::vector<double>> best_of_optima(const LinearProgram& program,
                                                                const LpSolution& optimum,
                                                                std::vector<bool> frozen,
                                                                const std::vector<double>& cost,
                                                                Budget& budget);

}  // namespace gsa_res
