#include "solve/groundwork.hpp"

#include <algorithm>

namespace gsa_res {
namespace {

// The budget of a bound that is only there to be compared with, in the units of Budget::work.
constexpr double kLeastBoundWork = 1e9;
constexpr double kBoundWorkPerVariable = 3;  // for each evaluation; less than the search takes
constexpr double kClimbingBoundWork = 15e9;
constexpr double kFeasibilityWork = 30e9;
constexpr double kBoundShareOfTime = 0.25;

}  // namespace

Feasibility check_feasibility(const System& system, Monitor& monitor) {
  monitor.begin("checking feasibility");
  Budget budget = monitor.budget(kFeasibilityWork);
  return decide_feasibility(system, budget);
}

Groundwork lay_groundwork(const System& system, const Method& method, Monitor& monitor) {
  Groundwork groundwork{check_feasibility(system, monitor)};
  if (!groundwork.feasibility.conflicts.empty()) return groundwork;

  const bool exact = system.shape() != Shape::kNonconvex;
  const bool refines = method.search && method.search->refining_programs > 0;
  if (exact && method.programs) {
    monitor.begin("solving");
    Budget budget = monitor.budget();
    groundwork.relaxation = solve_relaxation(system, budget, method.most_programs);
  } else {
    double work = method.programs || refines ? kClimbingBoundWork : kLeastBoundWork;
    if (method.search) {
      work =
          std::max(work, kBoundWorkPerVariable * static_cast<double>(method.search->evaluations()) *
                             static_cast<double>(system.size() * system.periods()));
    }

    monitor.begin("bounding");
    Budget budget = monitor.budget(work, kBoundShareOfTime * monitor.time_limit());
    groundwork.relaxation = solve_relaxation(system, budget);
  }
  return groundwork;
}

}  // namespace gsa_res
