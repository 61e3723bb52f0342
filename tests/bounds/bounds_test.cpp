#include <cmath>

#include "bounds/decode.hpp"
#include "gsa_res/bounds/reservoir_problem.hpp"
#include "gsa_res/model/physics.hpp"
#include "reference/decoding.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/systems.hpp"
#include "support/targets.hpp"

namespace gsa_res::test {
namespace {

// Starts at 5, holds 1 to 6 and must end with 4 or more; gets 3, 0 and 0; releases 0.5 to 4.
System tiny() {
  SystemSpec spec = pond(3, 5, 6);
  Reservoir& r = spec.reservoirs[0];
  r.inflow = {3, 0, 0};
  r.storage.min = {1, 1, 1};
  r.storage.final = FinalStorage{4};
  r.outlets[0] = {.min = Series(3, 0.5), .max = Series(3, 4)};
  return System(spec);
}

// With every variable at the bottom (-1) or the top (1) of its box.
Series releases_at(const char* strategy, Form form, int end) {
  const System system = tiny();
  const ReservoirProblem problem(system, {make_strategy(strategy), form});
  Series releases =
      problem.schedule_at(end < 0 ? problem.box().low : problem.box().high)[0].outlets[0];
  for (double& release : releases) release = std::round(release * 1e9) / 1e9;
  return releases;
}

std::vector<Lanes<float>> random_block(const Box& box, Dice& dice) {
  std::vector<Lanes<float>> block(box.size());
  for (std::size_t d = 0; d < box.size(); ++d) {
    for (float& x : block[d]) {
      x = std::clamp(static_cast<float>(dice.uniform(-1.3, 1.3)) * box.high[d], box.low[d],
                     box.high[d]);
    }
  }
  return block;
}

// The largest difference between the kernel's flows and the reference's, against each scale.
double difference(const System& system, const Plan& plan, Workspace& work, std::size_t lane,
                  const Schedule& expected) {
  double worst = 0;
  for (const ReservoirPlan& each : plan.reservoirs) {
    for (std::size_t o = 0; o < each.outlets.size(); ++o) {
      for (std::size_t t = 0; t < plan.periods; ++t) {
        double carried = work.row(each.outlets[o].number)[t][lane];
        if (o == 0 && each.reservoir->spill) carried += work.row(each.spill_row)[t][lane];
        worst = std::max(worst, std::abs(carried - expected[each.index].carried(o, t)) /
                                    system.scale(each.index));
      }
    }
  }
  return worst;
}

Series wishes_of(const Plan& plan, const std::vector<Lanes<float>>& block, std::size_t lane) {
  Series wishes;
  for (const ReservoirPlan& each : plan.reservoirs) {
    for (const OutletPlan& outlet : each.outlets) {
      for (const OutletPeriod& period : outlet.periods) {
        wishes.push_back(period.origin + period.step * block[wishes.size()][lane]);
      }
    }
  }
  return wishes;
}

TEST_CASE("bounds: UGSA keeps each variable in its box and nothing more") {
  CHECK(releases_at("ugsa", Form::kReleases, -1) == Series{0.5, 0.5, 0.5});
  CHECK(releases_at("ugsa", Form::kReleases, 1) == Series{4, 4, 4});
  CHECK(releases_at("ugsa", Form::kStorages, -1) == Series{7, 0, -3});
  CHECK(releases_at("ugsa", Form::kStorages, 1) == Series{2, 0, 0});
}

TEST_CASE("bounds: PCGSA keeps each period legal until it meets a dead end") {
  CHECK(releases_at("pcgsa", Form::kReleases, -1) == Series{2, 0.5, 0.5});
  CHECK(releases_at("pcgsa", Form::kReleases, 1) == Series{4, 3, 0.5});
  CHECK(releases_at("pcgsa", Form::kStorages, -1) == Series{4, 3, -3});
  CHECK(releases_at("pcgsa", Form::kStorages, 1) == Series{2, 0.5, 0.5});
}

TEST_CASE("bounds: FCGSA looks back from the final target through every period") {
  const System system = tiny();
  const Plan plan(system, Form::kReleases, false);
  Workspace work(plan);
  for (std::size_t t = 0; t < 3; ++t) work.inflow[t].fill(system[0].inflow[t]);
  CHECK(make_strategy("fcgsa")->narrow({system[0], plan.reservoirs[0].limits, work.inflow},
                                       {work.low, work.high}));
  CHECK(Series{work.low[0][9], work.low[1][9], work.low[2][9]} == Series{5, 4.5, 4});
  CHECK(Series{work.high[0][9], work.high[1][9], work.high[2][9]} == Series{6, 6, 6});
  CHECK(releases_at("fcgsa", Form::kReleases, 1) == Series{3, 0.5, 0.5});
  CHECK(releases_at("fcgsa", Form::kStorages, -1) == Series{3, 0.5, 0.5});
}

TEST_CASE("bounds: the penalty is the paper's sum of relative violations") {
  const System system = tiny();
  const ReservoirProblem problem(system, {make_strategy("ugsa"), Form::kReleases, 10, true});
  std::vector<Lanes<float>> block(3);
  for (Lanes<float>& lanes : block) lanes.fill(1);
  Scores scores;
  problem.evaluator()->evaluate(block, 1, scores);
  // Storages of 4, 0 and -4 against least storages of 1, 1 and 4, which count as the scale, 5.
  CHECK_FALSE(scores.feasible[0]);
  CHECK(scores.fitness[0] == Approx(-10 * (1.0 / 5 + 8.0 / 5)));
}

TEST_CASE("bounds: every instruction set decodes as the scalar reference does") {
  for_each_target([](const Target& target) {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
      CAPTURE(target.name, seed);
      const Shape shape = seed < 60 ? Shape::kLinear : Shape::kNonconvex;
      const System system = random_network(seed, varied_recipe(seed, shape)).system;
      Dice dice(seed);
      const std::size_t strategy = dice.below(3);
      const Form form = dice.chance(0.5) ? Form::kReleases : Form::kStorages;
      const Plan plan(system, form, dice.chance(0.5));
      Workspace work(plan);
      const std::vector<Lanes<float>> block = random_block(plan.box, dice);
      decode(plan, *builtin_strategies()[strategy].make(), block.data(), work);
      reference::Decoder plain(system, static_cast<reference::Strategy>(strategy), form);
      double worst = 0;
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        Series wishes = wishes_of(plan, block, lane);
        plain.decode(wishes);
        worst = std::max(worst, difference(system, plan, work, lane, plain.schedule));
      }
      CHECK(worst < 1e-9);
    }
  });
}

TEST_CASE("bounds: every instruction set scores an agent as the simulation does") {
  for_each_target([](const Target& target) {
    int feasible = 0;
    for (std::uint64_t seed = 0; seed < 180; ++seed) {
      CAPTURE(target.name, seed);
      const auto [system, witness] = random_network(
          seed, (seed < 90 ? varied_recipe : recipe_with_works)(seed, Shape::kNonconvex));
      Dice dice(seed);
      const ReservoirProblem problem(system, {builtin_strategies()[dice.below(3)].make(),
                                              dice.chance(0.5) ? Form::kReleases : Form::kStorages,
                                              0, dice.chance(0.5), witness});
      const std::vector<Lanes<float>> block = random_block(problem.box(), dice);
      Scores scores;
      problem.evaluator()->evaluate(block, kLanes, scores);
      for (const std::size_t lane : {std::size_t{0}, kLanes - 1}) {
        std::vector<float> position;
        position.reserve(block.size());
        for (const Lanes<float>& lanes : block) position.push_back(lanes[lane]);
        const Simulation simulation = simulate(system, problem.schedule_at(position));
        CHECK(scores.feasible[lane] == simulation.feasible());
        CHECK(scores.fitness[lane] == Approx(simulation.terms.objective()).epsilon(1e-9));
        feasible += simulation.feasible() ? 1 : 0;
      }
    }
    CHECK(feasible > 120);
  });
}

TEST_CASE("bounds: the first population lies inside the narrowed ranges, and spreads over them") {
  const System system = tiny();
  const ReservoirProblem problem(system, {make_strategy("fcgsa")});
  std::vector<Lanes<float>> block(3);
  block[0][1] = 0.5;
  problem.evaluator()->draw(block);
  // The first release may be from 2 to 3, in a box around 2.25.
  CHECK(2.25 + problem.unit() * block[0][0] == Approx(2));
  CHECK(2.25 + problem.unit() * block[0][1] == Approx(2.5));
}

TEST_CASE("bounds: a feasible schedule's position decodes to that schedule") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const auto [system, witness] = random_network(seed, {});
    const ReservoirProblem problem(
        system, {make_strategy("fcgsa"), seed % 2 == 0 ? Form::kReleases : Form::kStorages});
    CHECK(simulate(system, problem.schedule_at(problem.position_of(witness))).terms.objective() ==
          Approx(simulate(system, witness).terms.objective()).epsilon(1e-5));
  }
}

}  // namespace
}  // namespace gsa_res::test
