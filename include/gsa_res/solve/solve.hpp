#pragma once

#include "gsa_res/lp/feasibility.hpp"
#include "gsa_res/solve/options.hpp"
#include "gsa_res/solve/result.hpp"

namespace gsa_res {

// Throws InputError for bad options. An infeasible system is a result, not an error.
[[nodiscard]] Result solve(const System& system, const Options& options);

// The `parameters` that solve() would report, without the work.
[[nodiscard]] Parameters parameters_in_force(const System& system, const Options& options);

// What can be said of a system without a search.
struct Survey {
  Feasibility feasibility;
  std::optional<double> bound;  // absent if it was not asked for, or would take more than seconds
};

[[nodiscard]] Survey survey(const System& system, bool with_bound, const Execution& execution = {});

}  // namespace gsa_res
