#include "gsa_res/solve/solve.hpp"

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/progress.hpp"
#include "cli/signals.hpp"
#include "gsa_res/io/result_folder.hpp"

namespace gsa_res::cli {
namespace {

int exit_code(Status status) {
  if (status == Status::kInterrupted) return interrupt_exit_code();
  if (status == Status::kInfeasible) return kInfeasible;
  return status == Status::kNotFound ? kNotFound : kSuccess;
}

Result watched_solve(const System& system, Options options, bool quiet) {
  ProgressLine progress(quiet);
  options.execution = progress.watch(options.execution);
  return solve(system, options);
}

}  // namespace

int solve_command(const Arguments& arguments) {
  const LoadedSystem loaded = load_system(arguments.system);
  const System& system = loaded.file.system;
  Options options = arguments.options;
  if (!arguments.tuned) options.block = loaded.file.gsa;
  if (arguments.start) options.start = load_schedule(system, *arguments.start);

  if (arguments.out) {
    const Parameters parameters = parameters_in_force(system, options);
    const std::optional<Status> finished = arguments.skip_existing
                                               ? finished_result(*arguments.out, system, parameters)
                                               : std::nullopt;
    if (finished) {
      if (!arguments.quiet) tell("skipped", *arguments.out + " holds this result already");
      return exit_code(*finished);
    }
    prepare_folder(*arguments.out);
  }

  Result result = watched_solve(system, std::move(options), arguments.quiet);
  // Where the system came from is for the reader at the terminal, and no part of the result.
  Result shown = result;
  if (arguments.format == Format::kText && !loaded.origin.empty()) {
    shown.notes.insert(shown.notes.begin(), loaded.origin);
  }
  deliver(render_result(system, shown, arguments.format), [&] {
    if (arguments.out) write_result(*arguments.out, system, result);
  });
  if (arguments.format == Format::kCsv && !result.best) {
    for (const Conflict& conflict : result.conflicts) tell("infeasible", conflict.message);
    for (const std::string& note : result.notes) tell("note", note);
  }
  return exit_code(result.status);
}

}  // namespace gsa_res::cli
