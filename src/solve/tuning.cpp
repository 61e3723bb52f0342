#include "solve/tuning.hpp"

#include <algorithm>
#include <cmath>

#include "gsa_res/bounds/reservoir_problem.hpp"

namespace gsa_res {

Extent measure_variables(const System& system, Form form, bool tuned) {
  const ReservoirProblem problem(system, {.form = form, .even_ranges = tuned});
  const Box& box = problem.box();
  Extent extent{.variables = box.size(), .unit = problem.unit()};
  for (std::size_t d = 0; d < box.size(); ++d) {
    const double width = box.high[d] - box.low[d];
    extent.free_variables += width > 0 ? 1 : 0;
    extent.diagonal += width * width;
  }
  extent.diagonal = std::sqrt(extent.diagonal);
  return extent;
}

std::size_t tuned_population(const Extent&, std::uint64_t) { return 192; }
double default_alpha(const BoundStrategy&, bool) { return 1; }
double default_g0(const Extent& extent, bool, double r_power) {
  return 2 * std::pow(extent.diagonal * extent.unit, r_power);
}
double default_penalty(const System&, Form) { return 100; }
std::uint64_t scouting_evaluations(const System&) { return 0; }

}  // namespace gsa_res
