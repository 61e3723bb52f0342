// A caller's mistakes are exceptions, and never crashes.
#include "gsa_res/bounds/reservoir_problem.hpp"
#include "gsa_res/gsa/mirrored_search.hpp"
#include "gsa_res/io/bundled.hpp"
#include "gsa_res/io/report.hpp"
#include "gsa_res/lp/refinement.hpp"
#include "gsa_res/model/implied_bounds.hpp"
#include "gsa_res/model/performance.hpp"
#include "gsa_res/model/repair.hpp"
#include "gsa_res/model/spill.hpp"
#include "gsa_res/solve/solve.hpp"
#include "support/catch.hpp"

namespace gsa_res::test {
namespace {

TEST_CASE("arguments: a problem without a strategy, or a position of another size") {
  const System system = read_bundled("four").system;
  const ReservoirProblem bare(system, {});
  CHECK_THROWS_WITH(bare.evaluator(), ContainsSubstring("strategy"));
  CHECK_THROWS_AS(search(bare, {.threads = 2}), InputError);
  CHECK_THROWS_AS(bare.schedule_at(bare.box().low), InputError);
  CHECK_THROWS_AS(ReservoirProblem(system, {.fallback = Schedule{}}), InputError);
  const ReservoirProblem problem(system, {make_strategy("fcgsa")});
  CHECK_THROWS_AS(problem.schedule_at({}), InputError);
  CHECK_THROWS_AS(problem.schedule_at(std::vector<float>(49)), InputError);
  CHECK_THROWS_AS(problem.position_of({}), InputError);
}

TEST_CASE("arguments: a search that cannot be run") {
  const System system = read_bundled("four").system;
  const ReservoirProblem problem(system, {make_strategy("fcgsa")});
  for (const SearchOptions& options :
       {SearchOptions{.population = 0}, SearchOptions{.population = SIZE_MAX},
        SearchOptions{.iterations = 0}, SearchOptions{.start = std::vector<float>(49)}}) {
    CHECK_THROWS_AS(search(problem, options), std::invalid_argument);
    CHECK_THROWS_AS(mirrored_search(problem, options, {}), std::invalid_argument);
  }
  for (const MirroredOptions& options :
       {MirroredOptions{.series_length = 0}, MirroredOptions{.series_length = 5},
        MirroredOptions{.season = 2}, MirroredOptions{.rounds = 0}}) {
    CHECK_THROWS_AS(mirrored_search(problem, {}, options), std::invalid_argument);
  }
}

TEST_CASE("arguments: a schedule or a solution of another shape") {
  const System system = read_bundled("four").system;
  Schedule empty;
  Budget budget;
  CHECK_THROWS_AS(Repairer(system).repair(empty), InputError);
  CHECK_THROWS_AS(total_inflow(system, empty, 3, 0), InputError);
  CHECK_THROWS_AS(verified(system, empty), InputError);
  CHECK_THROWS_AS(refine(system, {}, {}, budget), InputError);
  CHECK_THROWS_AS(solve(system, {.start = empty}), InputError);
  for (const Solution& solution : {Solution{}, Solution{zero_schedule(system)}}) {
    CHECK_THROWS_AS(assess(system, solution), InputError);
    CHECK_THROWS_AS(spills_early(system, solution), InputError);
    CHECK_THROWS_AS(hold_back_spill(system, solution), InputError);
    CHECK_THROWS_AS(render_report(system, {.best = solution}), InputError);
  }
  CHECK_THROWS(outflow_limits(system[0], 12));
  CHECK_THROWS(outlet_key(system[0], 1));
}

}  // namespace
}  // namespace gsa_res::test
