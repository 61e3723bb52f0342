#include <cmath>
#include <functional>
#include <numbers>

#include "gsa/swarm.hpp"
#include "gsa_res/gsa/mirrored_search.hpp"
#include "reference/motion.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/targets.hpp"

namespace gsa_res::test {
namespace {

Box cube(std::size_t dimensions, float half) {
  return {std::vector<float>(dimensions, -half), std::vector<float>(dimensions, half)};
}

// Minimizes a sum of terms over coordinates, with its least value of 0 away from the box's centre.
class Textbook final : public Problem {
 public:
  using Term = std::function<double(double x, double next)>;
  Textbook(std::size_t dimensions, Term term) : box_(cube(dimensions, 1)), term_(std::move(term)) {}

  [[nodiscard]] const Box& box() const override { return box_; }
  [[nodiscard]] std::unique_ptr<Evaluator> evaluator() const override {
    return std::make_unique<Scorer>(term_);
  }

 private:
  struct Scorer final : Evaluator {
    explicit Scorer(const Term& each) : term(each) {}
    void draw(std::span<Lanes<float>> block) override {
      for (Lanes<float>& lanes : block) {
        for (float& x : lanes) x = 2 * x - 1;
      }
    }
    void evaluate(std::span<const Lanes<float>> block, std::size_t count, Scores& scores) override {
      for (std::size_t lane = 0; lane < count; ++lane) {
        scores.feasible[lane] = true;
        scores.fitness[lane] = 0;
        for (std::size_t d = 0; d < block.size(); ++d) {
          scores.fitness[lane] -=
              term(block[d][lane] - 0.3, block[(d + 1) % block.size()][lane] - 0.3);
        }
      }
    }
    const Term& term;
  };

  Box box_;
  Term term_;
};

double sphere(double x, double /*next*/) { return x * x; }

double rastrigin(double x, double /*next*/) {
  return 26.2144 * x * x + 10 * (1 - std::cos(2 * std::numbers::pi * 5.12 * x));
}

double rosenbrock(double x, double next) {
  return 100 * std::pow(next + 1 - (x + 1) * (x + 1), 2) + x * x;
}

void step(Swarm& swarm, const std::vector<double>& fitness, const reference::Gravity& gravity) {
  swarm.weigh(fitness, gravity.attractors);
  centre_blocks(swarm, {0, swarm.blocks});
  move_blocks(swarm, {0, swarm.blocks}, static_cast<float>(gravity.g),
              static_cast<float>(gravity.r_power));
}

// Agents at (0, 0), (3, 4) and (3, 0), with fitness 1, 4 and 2, have masses 0, 3/4 and 1/4, and lie
// 5, 3 and 4 apart. G is 2. Only the first has a velocity, (1, -1).
TEST_CASE("gsa: one iteration worked out by hand") {
  for_each_target([](const Target& target) {
    CAPTURE(target.name);
    Swarm swarm(cube(2, 8), 3, 1);
    swarm.coordinate(1, 0) = swarm.coordinate(2, 0) = 3;
    swarm.coordinate(1, 1) = 4;
    swarm.velocity[0][0] = 1;
    swarm.velocity[1][0] = -1;
    const auto u = [&](std::size_t i, std::size_t j) {
      return uniform(swarm.pull_key[0][i], swarm.salt[j]);
    };
    const auto inertia = [&](std::size_t d) {
      return uniform(swarm.inertia_key[0][0], swarm.salt[d]);
    };
    step(swarm, {1, 4, 2}, {.g = 2, .attractors = 3});

    const auto near = [](double value) { return Approx(value).margin(1e-5); };
    CHECK(swarm.coordinate(0, 0) ==
          near(inertia(0) + 2 * (u(0, 1) * 0.75 * 3 / 5 + u(0, 2) * 0.25 * 3 / 3)));
    CHECK(swarm.coordinate(0, 1) == near(-inertia(1) + 2 * u(0, 1) * 0.75 * 4 / 5));
    CHECK(swarm.coordinate(1, 0) == near(3));
    CHECK(swarm.coordinate(1, 1) == near(4 + 2 * u(1, 2) * 0.25 * -4 / 4));
    CHECK(swarm.coordinate(2, 0) == near(3));
    CHECK(swarm.coordinate(2, 1) == near(2 * u(2, 1) * 0.75 * 4 / 4));
  });
}

TEST_CASE("gsa: equal fitness gives equal masses, and the earlier agents attract") {
  Swarm swarm(cube(1, 1), 4, 1);
  swarm.weigh(std::vector<double>(4, -7), 2);
  REQUIRE(swarm.attractor_count == 2);
  CHECK(swarm.attractors[1].agent == 1);
  CHECK(swarm.attractors[1].mass == 0.25F);
}

TEST_CASE("gsa: every instruction set moves a swarm as the scalar reference does") {
  for_each_target([](const Target& target) {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
      CAPTURE(target.name, seed);
      Dice dice(seed);
      const std::size_t dimensions = 1 + dice.below(seed % 2 == 0 ? 20 : 260);
      Swarm swarm(cube(dimensions, 1), 2 + dice.below(110), seed);
      std::vector<reference::Agent> agents(swarm.agents);
      std::vector<double> fitness;
      for (std::size_t i = 0; i < agents.size(); ++i) {
        for (std::size_t d = 0; d < dimensions; ++d) {
          float& velocity = swarm.velocity[i / kLanes * swarm.stride + d][i % kLanes];
          agents[i].position.push_back(swarm.coordinate(i, d) =
                                           static_cast<float>(dice.uniform(-1, 1)));
          agents[i].velocity.push_back(velocity = static_cast<float>(dice.uniform(-0.2, 0.2)));
        }
        fitness.push_back(agents[i].fitness = std::round(dice.uniform(0, 30)));
        agents[i].pull_key = swarm.pull_key[i / kLanes][i % kLanes];
        agents[i].inertia_key = swarm.inertia_key[i / kLanes][i % kLanes];
      }
      const reference::Gravity gravity{3, seed % 3 == 0 ? 0.8 : 1, 1 + dice.below(agents.size())};
      step(swarm, fitness, gravity);
      reference::move(agents, std::vector<Interval>(dimensions, {-1, 1}), swarm.salt, gravity);
      double worst = 0;
      for (std::size_t i = 0; i < agents.size(); ++i) {
        for (std::size_t d = 0; d < dimensions; ++d) {
          worst = std::max(worst, std::abs(swarm.coordinate(i, d) - agents[i].position[d]));
        }
      }
      CHECK(worst < 1e-4);
    }
  });
}

TEST_CASE("gsa: draws are uniform, and unrelated between coordinates") {
  KeySource source(1);
  const std::uint32_t first = source.next();
  const std::uint32_t second = source.next();
  double mean = 0;
  double product = 0;
  for (int i = 0; i < 100'000; ++i) {
    const std::uint32_t key = source.next();
    mean += uniform(key, first) / 1e5;
    product += uniform(key, first) * uniform(key, second) / 1e5;
  }
  CHECK(mean == Approx(0.5).margin(0.004));
  CHECK(product == Approx(0.25).margin(0.004));
}

TEST_CASE("gsa: the search solves textbook functions") {
  const SearchOptions options{.population = 50, .iterations = 600, .g0 = 2, .alpha = 10};
  CHECK(*search(Textbook(10, sphere), options).best > -1e-7);
  CHECK(*search(Textbook(2, rastrigin), options).best > -0.5);  // the next hollow is at -0.995
  CHECK(*search(Textbook(5, rosenbrock), options).best > -1e-3);
}

TEST_CASE("gsa: the tuned search solves textbook functions, at a limit too") {
  const SearchOptions options{.population = 32, .iterations = 600, .g0 = 0.05, .alpha = 7};
  const MirroredOptions sampling{.series_length = 5};
  CHECK(*mirrored_search(Textbook(10, sphere), options, sampling).best > -1e-4);
  const Textbook slope(10, [](double x, double /*next*/) { return 0.7 - x; });
  CHECK(mirrored_search(slope, options, sampling).best_position == std::vector<float>(10, 1));
}

TEST_CASE("gsa: evaluations are counted, and a start is the first of them") {
  const SearchState state =
      search(Textbook(3, sphere),
             {.population = 21, .iterations = 5, .start = std::vector<float>(3, 0.3F)});
  CHECK(state.evaluations == 105);
  CHECK(state.best_at == 1);
}

TEST_CASE("gsa: extreme settings give finite positions") {
  for (const double r_power : {0.0, 4.0}) {
    const SearchState state =
        search(Textbook(2, [](double x, double /*next*/) { return std::isfinite(x) ? x * x : -1; }),
               {.population = 40, .iterations = 60, .g0 = 1e300, .alpha = 0, .r_power = r_power});
    CHECK(*state.best <= 0);
  }
}

}  // namespace
}  // namespace gsa_res::test
