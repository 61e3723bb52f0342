#include <cmath>

#include "gsa_res/model/fingerprint.hpp"
#include "gsa_res/model/implied_bounds.hpp"
#include "gsa_res/model/performance.hpp"
#include "gsa_res/model/physics.hpp"
#include "gsa_res/model/repair.hpp"
#include "gsa_res/model/spill.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/systems.hpp"

namespace gsa_res::test {
namespace {

Solution released(const System& system, const Series& release) {
  Schedule schedule = zero_schedule(system);
  schedule[0].outlets[0] = release;
  return {schedule, simulate(system, schedule)};
}

TEST_CASE("model: storage follows from inflow and release, and benefit from release") {
  SystemSpec spec = pond(3, 5, 10);
  spec.reservoirs[0].inflow = {1, 4, 0};
  spec.reservoirs[0].outlets[0].benefit = {1, 2, -1};
  const Solution solution = released(System(spec), {2, 3, 1});
  CHECK(solution.simulation.reservoirs[0].storage == Series{4, 5, 4});
  CHECK(solution.objective() == 7);
  CHECK(solution.simulation.feasible());
}

TEST_CASE("model: each limit holds at its value and fails just past it") {
  SystemSpec spec = pond(1, 5, 10);
  Reservoir& r = spec.reservoirs[0];
  double past = 0;
  std::string limit;
  SECTION("release.min") { r.outlets[0].min = {2}, past = -1e-6, limit = "release.min"; }
  SECTION("release.max") { r.outlets[0].max = {2}, past = 1e-6, limit = "release.max"; }
  SECTION("storage.min") { r.storage.min = {3}, past = 1e-6, limit = "storage.min"; }
  SECTION("storage.max") { r.storage.max = {3}, past = -1e-6, limit = "storage.max"; }
  SECTION("at least") { r.storage.final = {3, false}, past = 1e-6, limit = "storage.final"; }
  SECTION("exactly") { r.storage.final = {3, true}, past = -1e-6, limit = "storage.final"; }
  const System system(spec);
  CHECK(released(system, {2}).simulation.feasible());
  const std::vector<Violation> violations = released(system, {2 + past}).simulation.violations;
  REQUIRE(violations.size() == 1);
  CHECK(violations[0].limit == limit);
  CHECK(violations[0].amount == Approx(1e-6));
}

TEST_CASE("model: rounding neither breaks a limit nor shows in a storage") {
  const Solution solution = released(System(pond(3, 0.3, 1)), {0.1, 0.1, 0.1});
  CHECK(solution.simulation.feasible());
  CHECK(solution.simulation.reservoirs[0].storage[2] == 0);
  CHECK_FALSE(std::signbit(solution.simulation.reservoirs[0].storage[2]));
}

TEST_CASE("model: evaporation takes the area at the starting storage") {
  SystemSpec spec = pond(2, 4, 10);
  spec.reservoirs[0].area = {{0, 10}, {1, 6}};
  spec.reservoirs[0].evaporation = {0.5, 0.2};
  const Trajectory trace = released(System(spec), {0.5, 0}).simulation.reservoirs[0];
  CHECK(trace.evaporation[0] == Approx(0.5 * 3));  // leaves 4 - 1.5 - 0.5 = 2
  CHECK(trace.evaporation[1] == Approx(0.2 * 2));
  CHECK(trace.storage[1] == Approx(1.6));
}

TEST_CASE("model: 10 m3/s through 100 m at 90% make 8.829 MW") {
  SystemSpec spec = pond(1, 36000, 36000);
  spec.reservoirs[0].level = {{0, 36000}, {110, 130}};
  Hydropower& plant = spec.reservoirs[0].outlets[0].hydropower.emplace(
      Hydropower{0.9 * kMwhPerCubicMetreMetre, 20, {}, {2}});
  double mwh = 8.829;
  SECTION("at the mean of the starting and ending level") {}
  SECTION("up to the capacity") { plant.max_energy = {mwh = 5}; }
  SECTION("and nothing under water") { plant.tailwater = 125, mwh = 0; }
  const Solution solution = released(System(spec), {36000});
  CHECK(solution.simulation.reservoirs[0].energy[0][0] == Approx(mwh));
  CHECK(solution.objective() == Approx(2 * mwh));
}

TEST_CASE("model: a shortage costs its weight times the miss to the exponent") {
  CHECK(shortage_cost({{5}, {3}, 2, false}, 0, 3) == 12);
  CHECK(shortage_cost({{5}, {3}, 1, false}, 0, 3) == 6);
  CHECK(shortage_cost({{5}, {3}, 2, false}, 0, 7) == 0);
  CHECK(shortage_cost({{5}, {3}, 2, true}, 0, 7) == 12);
}

TEST_CASE("model: delayed water, spill and a diversion reach a junction") {
  SystemSpec spec = pond(2, 10, 10);
  spec.reservoirs[0].spill = true;
  spec.reservoirs[0].outlets = {{.to = 1, .delay = 1, .in_transit = {7}},
                                {.name = "canal", .to = 1}};
  spec.reservoirs.push_back({.name = "J", .junction = true});
  const System system(spec);
  Schedule schedule{{{{1, 3}, {0.5, 0.25}}, {2, 1}}, {{{7.5, 3.25}}, {0, 0}}};
  const std::optional<Solution> solution = verified(system, schedule);
  REQUIRE(solution);
  CHECK(solution->simulation.reservoirs[1].inflow == Series{7.5, 3.25});
  const WaterBalance balance = assess(system, *solution).balance;
  CHECK(balance.initial_transit == 7);
  CHECK(balance.final_transit == 4);
  CHECK(balance.error() == 0);

  schedule[1].outlets[0][0] = 7;
  const std::vector<Violation> violations = simulate(system, schedule).violations;
  REQUIRE(violations.size() == 1);
  CHECK(violations[0].limit == "balance");
}

TEST_CASE("model: reliability, resilience and vulnerability by hand") {
  SystemSpec spec = pond(6, 100, 100);
  spec.reservoirs[0].outlets[0].demand = Demand{Series(6, 10)};
  const System system(spec);
  const DemandPerformance d = assess(system, released(system, {9.995, 8, 5, 12, 9, 10})).demands[0];
  CHECK(d.failures == 3);
  CHECK(d.time_reliability == 0.5);
  CHECK(d.volume_reliability == Approx(1 - 8.005 / 60));
  CHECK(d.resilience == Approx(2.0 / 3));
  CHECK(d.vulnerability == Approx((0.5 + 0.1) / 2));
}

TEST_CASE("model: an early spill is held back only if that costs nothing") {
  SystemSpec spec = pond(2, 5, 6);
  spec.reservoirs[0].spill = true;
  spec.reservoirs[0].inflow = {0, 3};
  spec.reservoirs[0].outlets[0] = {.to = 1, .max = {0, 0}};
  spec.reservoirs.push_back(pond(2, 0, 10).reservoirs[0]);
  spec.reservoirs[1].name = "B";
  const System system(spec);
  Schedule schedule = zero_schedule(system);
  schedule[0].spill = {2, 0};
  CHECK(hold_back_spill(system, *verified(system, schedule)).schedule[0].spill == Series{0, 2});
  schedule[1].outlets[0] = {2, 0};
  CHECK(hold_back_spill(system, *verified(system, schedule)).schedule[0].spill == Series{2, 0});
}

TEST_CASE("model: a library caller's mistakes are refused") {
  SystemSpec spec = pond(2, 1, 2);
  CHECK_THROWS_AS(simulate(System(spec), {}), InputError);
  spec.reservoirs[0].outlets[0].to = 7;
  spec.reservoirs[0].inflow = {1, std::nan("")};
  CHECK(find_mistakes(spec).size() == 2);
  spec = pond(2, 1, 2);
  spec.reservoirs[0].outlets.resize(20, {.name = "slow", .delay = kMaxPeriods});
  CHECK_THROWS_WITH(System(spec), ContainsSubstring("limit"));
}

TEST_CASE("model: the fingerprint follows the data") {
  SystemSpec spec = pond(2, 1, 2);
  const std::string plain = fingerprint(System(spec));
  spec.reservoirs[0].inflow = {0, 0};
  CHECK(fingerprint(System(spec)) == plain);
  spec.reservoirs[0].inflow = {0, 1e-9};
  CHECK(fingerprint(System(spec)) != plain);
}

TEST_CASE("model: on random systems the water balance closes and the implied bounds hold") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const auto [system, witness] = random_network(
        seed, (seed < 200 ? varied_recipe : recipe_with_works)(seed, Shape::kNonconvex));
    const std::optional<Solution> solution = verified(system, witness);
    REQUIRE(solution);
    const WaterBalance balance = assess(system, *solution).balance;
    CHECK(std::abs(balance.error()) <= 1e-11 * (balance.initial_storage + balance.inflow));
    const std::vector<ImpliedBounds> reach = find_implied_bounds(system);
    bool inside = true;
    for (std::size_t k = 0; k < system.size(); ++k) {
      for (std::size_t t = 0; t < system.periods(); ++t) {
        const double storage = solution->simulation.reservoirs[k].storage[t];
        const double slack = system.tolerance(k);
        inside = inside && !reach[k].hopeless && storage >= reach[k].storage[t + 1].low - slack &&
                 storage <= reach[k].storage[t + 1].high + slack &&
                 witness[k].carried(0, t) <= reach[k].most_outflow[t] + slack;
      }
    }
    CHECK(inside);
  }
}

TEST_CASE("model: repair mends any schedule of a feasible system, and leaves a good one alone") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const NetworkRecipe recipe = varied_recipe(seed, Shape::kLinear);
    const auto [system, witness] = random_network(seed, recipe);
    Repairer repairer(system);
    Schedule schedule = witness;
    CHECK(repairer.repair(schedule));
    CHECK(fingerprint(schedule) == fingerprint(witness));
    Dice dice(seed);
    for (Outflows& outflows : schedule) {
      for (Series& flows : outflows.outlets) {
        for (double& flow : flows) flow = dice.uniform(-1, 9) * recipe.unit;
      }
    }
    CHECK(repairer.repair(schedule));
    CHECK(simulate(system, schedule).feasible());
  }
}

}  // namespace
}  // namespace gsa_res::test
