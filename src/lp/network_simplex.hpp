#pragma once

#include <optional>

#include "lp/linear_program.hpp"

namespace gsa_res {

// A starting basis: the optimal spanning tree of the program's network rows, taken without their
// gains and rounded to whole numbers, with every other row slack. For a linear system the solver
// then has little left to do but confirm it. Absent if the budget runs out.
//
// LEMON has a network simplex too, but it neither gives out its tree nor stops when asked.
[[nodiscard]] std::optional<Basis> network_basis(const LinearProgram& program, Budget& budget);

}  // namespace gsa_res
