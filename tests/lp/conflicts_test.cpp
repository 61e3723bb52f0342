#include <numeric>
#include <set>

#include "gsa_res/io/system_file.hpp"
#include "gsa_res/lp/feasibility.hpp"
#include "lp/formulation.hpp"
#include "model/shape.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/systems.hpp"

namespace gsa_res::test {
namespace {

Feasibility decide(const SystemSpec& spec) {
  Budget budget;
  return decide_feasibility(System(spec), budget);
}

Conflict only_conflict(const SystemSpec& spec) {
  const Feasibility verdict = decide(spec);
  REQUIRE(verdict.conflicts.size() == 1);
  return verdict.conflicts[0];
}

std::set<std::string> blamed(const SystemSpec& spec, const Conflict& conflict) {
  std::set<std::string> names;
  for (const BindingLimit& each : conflict.limits) {
    names.insert(spec.reservoirs[each.reservoir].name + " " + each.limit);
  }
  return names;
}

// By a linear program, which shares nothing with the repair.
double least_mending(const SystemSpec& spec, std::size_t periods) {
  std::vector<std::size_t> all(spec.reservoirs.size());
  std::iota(all.begin(), all.end(), 0);
  const System system(spec);
  const Scenario whole(system);
  Network network = whole.network.part(all, periods);
  const LpContext context({network, whole.inflows});
  Budget budget;
  const Formulation formulation(context, LinearizationPoint(network), Approximation::kRelaxed,
                                Goal::kFeasibility);
  const LpSolution solution = solve(formulation.program(), {}, budget);
  REQUIRE(solution);
  return -solution.objective;
}

// The figure that a user would read in the message: positive for more inflow.
double advised_inflow(const Conflict& conflict) {
  const std::size_t lack = conflict.message.find("is short by ");
  if (lack != std::string::npos) return std::stod(conflict.message.substr(lack + 12));
  return -std::stod(conflict.message.substr(conflict.message.find("\" has ") + 6));
}

void apply(const Remedy& remedy, SystemSpec& spec) {
  Reservoir& reservoir = spec.reservoirs[remedy.reservoir];
  const auto set = [&](const std::string& key, Series& limits) {
    if (remedy.limit == key) limits[remedy.period] = remedy.value;
  };
  if (remedy.limit == "storage.final") reservoir.storage.final->volume = remedy.value;
  set("storage.min", reservoir.storage.min);
  set("storage.max", reservoir.storage.max);
  for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
    set(outlet_key(reservoir, o) + ".min", reservoir.outlets[o].min);
    set(outlet_key(reservoir, o) + ".max", reservoir.outlets[o].max);
  }
}

// Follows each kind of advice for the first period, and returns whether there were remedies.
bool check_advice(const SystemSpec& spec, const std::vector<Conflict>& conflicts) {
  const std::size_t period = conflicts.at(0).period;
  SystemSpec watered = spec;
  SystemSpec eased = spec;
  std::set<std::size_t> basins;
  std::set<std::size_t> remedied;
  const System system(spec);
  for (const Conflict& conflict : conflicts) {
    if (conflict.period != period) continue;
    const bool by_inflow = conflict.message.find("that much") != std::string::npos;
    if (by_inflow)
      watered.reservoirs[conflict.reservoir].inflow[period] += advised_inflow(conflict);
    const std::size_t basin = Scenario(system).network[conflict.reservoir].basin;
    basins.insert(basin);
    for (const Remedy& remedy : conflict.remedies) {
      apply(remedy, by_inflow ? eased : watered);
      if (by_inflow) remedied.insert(basin);
    }
  }
  const auto mended = [&](const SystemSpec& changed) {
    const Feasibility verdict = decide(changed);
    UNSCOPED_INFO((verdict.conflicts.empty() ? "no conflict" : verdict.conflicts[0].message));
    if (!verdict.conflicts.empty()) return verdict.conflicts[0].period > period;
    // Where the limits are not linear, a system that is only just feasible may stay unsettled.
    return verdict.solution || !has_linear_limits(Scenario(system).network);
  };
  CAPTURE(conflicts[0].message);
  CHECK(mended(watered));
  if (remedied == basins) CHECK(mended(eased));
  return remedied == basins;
}

TEST_CASE("conflicts: a minimum release that drains the reservoir") {
  SystemSpec spec = pond(5, 5, 10);
  spec.reservoirs[0].outlets[0] = {.to = 1, .min = Series(5, 2)};
  spec.reservoirs.push_back({.name = "Innocent", .junction = true});
  const Conflict conflict = only_conflict(spec);
  CHECK(conflict.reservoir == 0);
  CHECK(conflict.period == 2);
  CHECK(conflict.amount == 1);
  CHECK(blamed(spec, conflict) == std::set<std::string>{"A release.min", "A storage.min"});
  CHECK_THAT(conflict.message, ContainsSubstring("\"A\" is short by 1 in period 3"));
}

TEST_CASE("conflicts: a minimum release that floods the reservoir below") {
  SystemSpec spec = pond(2, 50, 100);
  spec.reservoirs[0].outlets[0] = {.to = 1, .min = {5, 5}};
  spec.reservoirs.push_back(
      {.name = "B", .storage = {.initial = 4, .max = {4, 4}}, .outlets = {{.max = {3, 3}}}});
  spec.reservoirs.push_back(
      {.name = "Innocent", .storage = {.initial = 4}, .outlets = {{.to = 1}}});
  const Conflict conflict = only_conflict(spec);
  CHECK(conflict.period == 0);
  CHECK(conflict.amount == 2);
  CHECK(blamed(spec, conflict) ==
        std::set<std::string>{"A release.min", "B release.max", "B storage.max"});
}

TEST_CASE("conflicts: a final target out of reach") {
  SystemSpec spec = pond(2, 5, 10);
  double amount = 0;
  SECTION("by a little") { spec.reservoirs[0].storage.final = {5 + (amount = 1e-4), true}; }
  SECTION("above the capacity") {
    spec.reservoirs[0].inflow = {9, 9};
    spec.reservoirs[0].storage.final = {10 + (amount = 2), false};
  }
  const Conflict conflict = only_conflict(spec);
  CHECK(conflict.limit == "storage.final");
  CHECK(conflict.period == 1);
  CHECK(conflict.amount == Approx(amount));
}

TEST_CASE("conflicts: evaporation from a reservoir at its minimum") {
  SystemSpec spec = pond(2, 2, 10);
  spec.reservoirs[0].storage.min = {2, 2};
  spec.reservoirs[0].area = {{0, 10}, {1, 6}};
  spec.reservoirs[0].evaporation = {0.1, 0.1};
  const Conflict conflict = only_conflict(spec);
  CHECK(conflict.amount == Approx(0.2));
  CHECK_THAT(conflict.message, ContainsSubstring("evaporation"));
}

TEST_CASE("conflicts: none where the water only has to wait in a cooler place") {
  SystemSpec spec = pond(6, 10, 10);
  spec.reservoirs[0].area = {{0, 10}, {0, 10}};
  spec.reservoirs[0].evaporation = Series(6, 0.2);
  spec.reservoirs[0].outlets[0].to = 1;
  spec.reservoirs.push_back({.name = "Cool", .storage = {.final = FinalStorage{7.9}}});
  CHECK(decide(spec).solution);
}

TEST_CASE("conflicts: on random systems the period is the first and the amount is needed") {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    NetworkRecipe recipe = varied_recipe(seed, Shape::kLinear);
    recipe.unit = 1;
    SystemSpec spec = random_network(seed, recipe).system.spec();
    Dice dice(seed);
    spec.reservoirs[dice.below(recipe.reservoirs)].inflow[dice.below(spec.periods)] +=
        dice.uniform(-15, 15);
    const Feasibility verdict = decide(spec);
    REQUIRE(verdict.solution.has_value() == verdict.conflicts.empty());
    if (verdict.solution) continue;
    ++infeasible;
    const Conflict& first = verdict.conflicts[0];
    if (first.period > 0) CHECK(least_mending(spec, first.period) < 1e-7);
    CHECK(least_mending(spec, first.period + 1) >= first.amount - 1e-7);
  }
  CHECK(infeasible > 100);
}

TEST_CASE("conflicts: a feasible system with evaporation is never called infeasible") {
  int unsettled = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Feasibility verdict =
        decide(random_network(seed, varied_recipe(seed, Shape::kNonconvex)).system.spec());
    CHECK(verdict.conflicts.empty());
    unsettled += verdict.solution ? 0 : 1;
  }
  CHECK(unsettled == 0);
}

TEST_CASE("conflicts: the amounts of connected reservoirs add up to what mends their period") {
  using Case = std::pair<std::string, double>;
  const auto [name, total] = GENERATE(Case{"two-conflicts", 101}, Case{"shared-conflict", 9},
                                      Case{"unmended-conflict", 36058.1885});
  const SystemSpec spec = read_system(case_file(name)).system.spec();
  const std::vector<Conflict> conflicts = decide(spec).conflicts;
  double sum = 0;
  for (const Conflict& conflict : conflicts) sum += conflict.amount;
  CHECK(sum == Approx(total));
  CHECK(check_advice(spec, conflicts));
}

TEST_CASE("conflicts: a target above the capacity, with too little water for either") {
  SystemSpec spec = pond(1, 5, 10);
  spec.reservoirs[0].storage.final = {12, false};
  const std::vector<Conflict> conflicts = decide(spec).conflicts;
  REQUIRE(conflicts.size() == 2);
  CHECK(conflicts[0].amount + conflicts[1].amount == 7);
  CHECK(check_advice(System(spec).spec(), conflicts));
}

TEST_CASE("conflicts: a rating that passes the minimum flow only from a fuller lake") {
  SystemSpec spec = pond(3, 7, 10);
  spec.reservoirs[0].outlets[0] = {.min = {2, 2, 2}, .rating = Rating{{{0, 10}, {0, 5}}}};
  double amount = 1;
  SECTION("after it has been drawn down") {}
  SECTION("from the start") {
    spec.reservoirs[0].storage.initial = 3;
    spec.reservoirs[0].inflow = {9, 0, 0};
    spec.reservoirs[0].spill = true;
    amount = 0.5;
  }
  const Conflict conflict = only_conflict(spec);
  CHECK(conflict.amount == amount);
  CHECK(blamed(spec, conflict) == std::set<std::string>{"A release.min", "A release.rating"});
  check_advice(System(spec).spec(), {conflict});
}

TEST_CASE("conflicts: two ratings that need different storages") {
  SystemSpec spec = pond(2, 5, 10);
  spec.reservoirs[0].inflow = {9, 9};
  spec.reservoirs[0].spill = true;
  spec.reservoirs[0].outlets = {{.min = {0, 4}, .rating = Rating{{{0, 10}, {0, 5}}}},
                                {.name = "d", .min = {0, 2}, .rating = Rating{{{0, 10}, {4, 0}}}}};
  const Conflict conflict = only_conflict(spec);
  CHECK(blamed(spec, conflict).contains("A diversions.d.rating"));
  CHECK(conflict.remedies.at(0).value == 2.5);
  check_advice(System(spec).spec(), {conflict});
}

TEST_CASE("conflicts: a dam and the weir below it are one conflict, which names a loss") {
  SystemSpec spec = pond(1, 5, 10);
  spec.reservoirs[0].outlets[0] = {.to = 1, .min = {6}};
  spec.reservoirs.push_back({.name = "Weir", .junction = true, .outlets = {{.min = {9}}}});
  CHECK(only_conflict(spec).amount == 4);
  spec.reservoirs[0].outlets[0] = {.to = 1, .loss = {0.5}};
  CHECK(blamed(spec, only_conflict(spec)).contains("A release.loss"));
}

TEST_CASE("conflicts: on random systems of every kind, following the advice mends the period") {
  int infeasible = 0;
  int shared = 0;
  int remedied = 0;
  std::vector<std::uint64_t> seeds(1200);
  std::iota(seeds.begin(), seeds.end(), 0);
  // In these the repair spoils a period that was met, or the amounts converge slowly.
  seeds.insert(seeds.end(), {2018, 2208, 7012, 8264, 14171, 22311, 31093, 32367, 35641, 35923});
  for (const std::uint64_t seed : seeds) {
    CAPTURE(seed);
    const Shape shape = seed % 600 < 400 ? Shape::kLinear : Shape::kNonconvex;
    const NetworkRecipe recipe =
        (seed % 1200 < 600 ? varied_recipe : recipe_with_works)(seed, shape);
    SystemSpec spec = random_network(seed, recipe).system.spec();
    Dice dice(seed);
    const std::size_t period = dice.below(spec.periods);
    for (int blow = 0; blow < 3; ++blow) {
      spec.reservoirs[dice.below(recipe.reservoirs)].inflow[period] +=
          dice.uniform(-5, 9) * recipe.unit;
    }
    const std::vector<Conflict> conflicts = decide(spec).conflicts;
    if (conflicts.empty()) continue;
    ++infeasible;
    shared += conflicts.size() > 1 && conflicts[1].period == conflicts[0].period ? 1 : 0;
    remedied += check_advice(spec, conflicts) ? 1 : 0;
  }
  CHECK(infeasible > 500);
  CHECK(shared > 100);
  CHECK(remedied > infeasible * 3 / 4);
}

}  // namespace
}  // namespace gsa_res::test
