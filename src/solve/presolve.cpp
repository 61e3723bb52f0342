#include "solve/presolve.hpp"

#include <algorithm>

namespace gsa_res {
namespace {

// The budget of a bound that is only there to be compared with, in the units of Budget::work.
constexpr double kLeastBoundWork = 1e9;
constexpr double kBoundWorkPerVariable = 3;  // for each evaluation; less than the search takes
constexpr double kBoundWorkWithSlp = 15e9;
constexpr double kFeasibilityWork = 30e9;
constexpr double kBoundShareOfTime = 0.25;

double bound_work(const System& system, const Method& method) {
  const bool runs_slp = method.lps_first || (method.search && method.search->refining_lps > 0);
  const double least = runs_slp ? kBoundWorkWithSlp : kLeastBoundWork;
  if (!method.search) return least;
  return std::max(least, kBoundWorkPerVariable * static_cast<double>(method.search->evaluations()) *
                             static_cast<double>(system.size() * system.periods()));
}

}  // namespace

Feasibility check_feasibility(const System& system, Monitor& monitor) {
  monitor.begin("checking feasibility");
  Budget budget = monitor.budget(kFeasibilityWork);
  return decide_feasibility(system, budget);
}

Presolve run_presolve(const System& system, const Method& method, Monitor& monitor) {
  Feasibility feasibility = check_feasibility(system, monitor);
  const bool exact = system.shape() != Shape::kNonconvex;
  const bool answers = exact && method.lps_first;
  Budget budget = answers ? monitor.budget()
                          : monitor.budget(bound_work(system, method),
                                           kBoundShareOfTime * monitor.time_limit());
  const bool refines = method.search && method.search->refining_lps > 0;
  const RelaxationOptions options{.most_lps = answers ? method.most_lps : SIZE_MAX,
                                  .bound_only = !answers && !refines};
  const auto relax = [&system, &monitor, budget, options,
                      wanted = feasibility.conflicts.empty()]() mutable {
    RelaxationResult relaxation =
        wanted ? solve_relaxation(system, options, budget) : RelaxationResult{};
    monitor.set_bound(relaxation.bound);
    return relaxation;
  };
  // Successive linear programs use one thread, so the bound can have another.
  if (!exact && method.lps_first && monitor.threads() > 1) {
    return {std::move(feasibility), std::async(std::launch::async | std::launch::deferred, relax)};
  }
  monitor.begin(answers ? "solving" : "bounding");
  std::shared_future<RelaxationResult> relaxation = std::async(std::launch::deferred, relax);
  relaxation.wait();
  return {std::move(feasibility), std::move(relaxation)};
}

}  // namespace gsa_res
