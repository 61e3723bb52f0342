// Tuned FCGSA beside pagmo's algorithms, each with pagmo's own defaults and 100 individuals.
#include <fmt/format.h>

#include <algorithm>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/pso.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/population.hpp>

#include "bench/bench.hpp"
#include "gsa_res/bounds/reservoir_problem.hpp"
#include "gsa_res/solve/solve.hpp"
#include "solve/tuning.hpp"

namespace gsa_res::bench {
namespace {

constexpr unsigned kRuns = 3;
constexpr unsigned kIndividuals = 100;
constexpr unsigned kGenerations = kUsualEvaluations / kIndividuals;

// CMA-ES needs half a minute for all its evaluations on ten, and hours on the larger systems.
constexpr double most_seconds(std::size_t variables) { return variables <= 120 ? 60 : 10; }

struct Spent : std::exception {};

// One run of a peer. It ends the run, by throwing, when the evaluations or the time are spent.
struct Referee {
  std::unique_ptr<Evaluator> evaluator;
  std::vector<Lanes<float>> block;
  double our_seconds = 0;
  Stopwatch watch;
  std::uint64_t evaluations = 0;
  double best = -kUnlimited;
  double best_in_our_time = -kUnlimited;

  double cost(const pagmo::vector_double& x) {
    if (evaluations == kUsualEvaluations || watch.seconds() > most_seconds(x.size())) throw Spent();
    ++evaluations;
    for (std::size_t d = 0; d < x.size(); ++d) block[d][0] = static_cast<float>(x[d]);
    Scores scores;
    evaluator->evaluate(block, 1, scores);
    if (scores.feasible[0]) best = std::max(best, scores.fitness[0]);
    if (watch.seconds() <= our_seconds) best_in_our_time = best;
    return -scores.fitness[0];
  }
};

struct PagmoProblem {
  Referee* referee = nullptr;
  const Box* box = nullptr;

  [[nodiscard]] pagmo::vector_double fitness(const pagmo::vector_double& x) const {
    return {referee->cost(x)};
  }
  [[nodiscard]] std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {{box->low.begin(), box->low.end()}, {box->high.begin(), box->high.end()}};
  }
};

// The tolerances are 0, so that no peer stops early.
void evolve(const std::string& peer, const pagmo::population& population, unsigned seed) {
  if (peer == "sade") pagmo::sade(kGenerations, 2, 1, 0, 0, false, seed).evolve(population);
  if (peer == "pso")
    pagmo::pso(kGenerations, 0.7298, 2.05, 2.05, 0.5, 5, 2, 4, false, seed).evolve(population);
  if (peer == "cmaes")
    pagmo::cmaes(kGenerations, -1, -1, -1, -1, 0.5, 0, 0, false, true, seed).evolve(population);
}

struct Means {
  double value = 0;
  double value_in_our_time = 0;
  double seconds = 0;
  double evaluations = 0;
};

Means run_peer(const std::string& peer, const Problem& problem, double our_seconds) {
  Means means;
  for (unsigned seed = 1; seed <= kRuns; ++seed) {
    Referee referee{problem.evaluator(), std::vector<Lanes<float>>(problem.box().size()),
                    our_seconds};
    try {
      evolve(peer, pagmo::population(PagmoProblem{&referee, &problem.box()}, kIndividuals, seed),
             seed);
    } catch (const Spent&) {
      // The run is over, and the referee has its figures.
    }
    means = {means.value + referee.best / kRuns,
             means.value_in_our_time + referee.best_in_our_time / kRuns,
             means.seconds + referee.watch.seconds() / kRuns,
             means.evaluations + static_cast<double>(referee.evaluations) / kRuns};
  }
  return means;
}

// Our mean and time at rising budgets, on one thread. The time includes a share of the bound's.
std::vector<Means> our_ladder(const System& system) {
  std::vector<Means> ladder;
  for (const std::uint64_t budget :
       {100U, 300U, 1000U, 2000U, 3000U, 5000U, 10'000U, 20'000U, 50'000U, 100'000U}) {
    const Result result =
        solve(system, {.algo = "fcgsa", .runs = 10, .evaluations = budget, .execution = {1}});
    ladder.push_back({.value = summarize(result.runs).mean, .seconds = result.seconds / 10});
  }
  return ladder;
}

std::string shown(double value) {
  return std::isinf(value) ? "infeasible" : fmt::format("{:.7g}", value);
}

}  // namespace

void peers(const Names& systems) {
  fmt::print(
      "| system | method | mean | evaluations | s | mean in our time | our time to its mean, of "
      "its time |\n"
      "|---|---|---|---|---|---|---|\n");
  for (const std::string& name : systems) {
    const System system = load(name);
    const std::vector<Means> ladder = our_ladder(system);
    const Means ours = ladder.back();
    fmt::print("| {0} | **tuned FCGSA** | {1} | {2} | {3:.3f} | {1} | |\n", system.name(),
               shown(ours.value), kUsualEvaluations, ours.seconds);
    for (const std::string strategy : {"ugsa", "fcgsa"}) {
      const ReservoirProblem problem(
          system, {make_strategy(strategy), Form::kReleases, default_penalty(system)});
      for (const std::string peer : {"sade", "pso", "cmaes"}) {
        const Means theirs = run_peer(peer, problem, ours.seconds);
        const auto rung =
            std::ranges::find_if(ladder, [&](const Means& m) { return m.value >= theirs.value; });
        fmt::print("| | {}, {} | {} | {:.0f} | {:.2f} | {} | {} |\n", peer,
                   strategy == "ugsa" ? "penalty" : "our decoding", shown(theirs.value),
                   theirs.evaluations, theirs.seconds, shown(theirs.value_in_our_time),
                   rung == ladder.end()
                       ? "**we lose**"
                       : fmt::format("{:.2g}%", 100 * rung->seconds / theirs.seconds));
        std::fflush(stdout);
      }
    }
  }
}

}  // namespace gsa_res::bench
