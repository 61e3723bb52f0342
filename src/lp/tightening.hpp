#pragma once

#include "lp/formulation.hpp"

namespace gsa_res {

struct SolvedRelaxation {
  const LpContext& context;
  const Formulation& formulation;
  const std::vector<double>& duals;
  const std::optional<Solution>& solution;
};

// A bound on a non-convex system that is at least as tight as the duals' own.
[[nodiscard]] double tightened_bound(const SolvedRelaxation& relaxation, Budget& budget);

}  // namespace gsa_res
