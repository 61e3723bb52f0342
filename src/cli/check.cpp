#include <algorithm>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "gsa_res/solve/solve.hpp"

namespace gsa_res::cli {
namespace {

// A violation of less than this share of its reservoir's scale may come from rounded figures.
constexpr double kLikeRounding = 1e-3;

}  // namespace

int check_command(const Arguments& arguments) {
  const LoadedSystem loaded = load_system(arguments.system);
  const System& system = loaded.file.system;
  if (arguments.format == Format::kText && !loaded.origin.empty()) tell("note", loaded.origin);

  if (!arguments.schedule) {
    const Feasibility verdict = survey(system, false).feasibility;
    print(render_description(system, verdict.conflicts, verdict.solution.has_value(),
                             arguments.format));
    if (verdict.solution) return kSuccess;
    return verdict.conflicts.empty() ? kNotFound : kInfeasible;
  }

  Solution solution{load_schedule(system, *arguments.schedule)};
  solution.simulation = simulate(system, solution.schedule, arguments.tolerance);
  const bool feasible = solution.simulation.feasible();
  const auto bound = feasible ? credible_bound(survey(system, true).bound, solution) : std::nullopt;
  print(render_check(system, solution, bound, arguments.format));
  const auto slight = [&](const Violation& each) {
    return each.amount < kLikeRounding * system.scale(each.reservoir);
  };
  if (!feasible && std::ranges::all_of(solution.simulation.violations, slight)) {
    tell("note",
         "these violations may come from rounded figures; --tolerance X allows a volume of X");
  }
  return feasible ? kSuccess : kInfeasible;
}

}  // namespace gsa_res::cli
