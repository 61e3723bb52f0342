#include <algorithm>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "gsa_res/solve/solve.hpp"

namespace gsa_res::cli {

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
  std::optional<double> bound = feasible ? survey(system, true).bound : std::nullopt;
  // Past the bound by rounding, unless a wider tolerance lets it be by more.
  if (bound && arguments.tolerance == 0) bound = std::max(*bound, solution.objective());
  print(render_check(system, solution, bound, arguments.format));
  return feasible ? kSuccess : kInfeasible;
}

}  // namespace gsa_res::cli
