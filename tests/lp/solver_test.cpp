// The LP solver itself: its verdicts, its limits and its starting basis.
#include "lp/clp.hpp"
#include "lp/formulation.hpp"
#include "support/catch.hpp"
#include "support/rivers.hpp"

namespace gsa_res::test {
namespace {

LinearProgram river_program(std::uint64_t seed) {
  const System system =
      random_river(seed, {.reservoirs = 6, .periods = 48, .tight = seed % 2 == 0});
  const LpContext context(system);
  return Formulation(context, LinearizationPoint(context.network), Approximation::kRelaxed)
      .program();
}

Basis slack_basis(const LinearProgram& program) {
  Basis basis(program.columns.size(), BasisStatus::kAtLow);
  basis.resize(basis.size() + program.rows.size(), BasisStatus::kBasic);
  return basis;
}

TEST_CASE("solver: the network simplex leaves Clp next to nothing to do") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const LinearProgram program = river_program(seed);
    Budget budget;
    const LpSolution helped = solve(program, {}, budget);
    const LpSolution alone = solve(program, slack_basis(program), budget);
    REQUIRE((helped && alone));
    CHECK(helped.objective == Approx(alone.objective).epsilon(1e-10));
    CHECK(alone.pivots > 200);
    CHECK(helped.pivots <= 5);
  }
}

TEST_CASE("solver: infeasible, failed and out of budget are told apart") {
  LinearProgram program = river_program(1);
  Budget ample;
  CHECK(solve_with_clp(program, slack_basis(program), 3, ample).status == LpStatus::kFailed);
  Budget scant{.work = 1e4};
  CHECK(solve_with_clp(program, slack_basis(program), 9999, scant).status ==
        LpStatus::kOutOfBudget);
  Budget halted{.halt = [] { return true; }};
  CHECK(solve(program, {}, halted).status == LpStatus::kOutOfBudget);
  program.rows[5] = {-1e6, -1e6};
  CHECK(solve(program, {}, ample).status == LpStatus::kInfeasible);
}

}  // namespace
}  // namespace gsa_res::test
