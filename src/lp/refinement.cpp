#include "gsa_res/lp/refinement.hpp"

#include <cmath>
#include <utility>

#include "gsa_res/model/repair.hpp"
#include "lp/formulation.hpp"

namespace gsa_res {
namespace {

// The trust region shrinks at every step: a chord over a wide region hides the small gains, so
// waiting for a step to fail would stop short. It shrinks faster after a step that disappoints.
constexpr double kShrink = 0.7;
constexpr double kShrinkAfterMiss = 0.4;
constexpr double kFineTrust = 1e-2;
constexpr double kLeastTrust = 1e-7;

// Relative to the objective's terms, the promised gain below which a pass is over, and the gain of
// a pass below which no other follows.
constexpr double kSettledStep = 1e-7;
constexpr double kSettledPass = 1e-6;

// Further passes gain about 0.01% at best, which is not worth the wait on a large system.
constexpr std::size_t kMostNodesForPasses = 1000;

class Refinement {
 public:
  Refinement(const System& system, Solution start, const RefinementOptions& options, Budget& budget)
      : system_(system),
        options_(options),
        budget_(budget),
        reach_(find_implied_bounds(system)),
        repairer_(system, budget.halt),
        best_(std::move(start)) {}

  Solution run() {
    const bool repeats = system_.size() * system_.periods() <= kMostNodesForPasses;
    for (double trust = 1;; trust = 0.3) {
      const double before = best_.objective();
      if (!pass(trust) || !repeats || best_.objective() - before <= kSettledPass * size()) break;
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] double size() const { return best_.simulation.terms.size(); }

  [[nodiscard]] std::vector<Series> storages() const {
    std::vector<Series> storages;
    storages.reserve(system_.size());
    for (const Trajectory& trace : best_.simulation.reservoirs) storages.push_back(trace.storage);
    return storages;
  }

  // Returns false if it could not go on to the end.
  bool pass(double trust) {
    LinearizationPoint focus(system_, reach_);
    focus.place(best_.schedule, storages());
    focus.trust = trust;
    // Twice, since the first time may be the fault of pieces that are too coarse.
    for (int settled = 0; settled < 2 && focus.trust > kLeastTrust;) {
      const double before = best_.objective();
      const std::optional<double> forecast = step(focus);
      if (!forecast) return false;
      const double promised = *forecast - before;
      focus.follow(best_.schedule, storages());
      focus.trust *= best_.objective() - before < 0.25 * promised ? kShrinkAfterMiss : kShrink;
      settled = promised <= kSettledStep * size() && focus.trust < kFineTrust ? settled + 1 : 0;
    }
    return true;
  }

  // Solves one program, keeps its schedule if that is better, and returns the program's objective.
  std::optional<double> step(const LinearizationPoint& focus) {
    if (steps_++ >= options_.most_steps || !budget_.spend(0)) return std::nullopt;
    const Formulation formulation(system_, reach_, focus, Approximation::kLocal);
    std::optional<LpSolution> optimum =
        solve(formulation.program(), formulation.recentred(basis_), budget_);
    if (!optimum) return std::nullopt;
    basis_ = std::move(optimum->basis);

    // The true evaporation differs a little from the program's.
    Schedule schedule = formulation.schedule(*optimum);
    repairer_.repair(schedule);
    std::optional<Solution> candidate = verified(system_, std::move(schedule));
    if (candidate && candidate->objective() > best_.objective()) best_ = std::move(*candidate);
    best_.water_value = formulation.water_values(optimum->duals);
    if (options_.observer) options_.observer(best_.objective());
    return optimum->objective;
  }

  const System& system_;
  const RefinementOptions& options_;
  Budget& budget_;
  std::vector<ImpliedBounds> reach_;
  Repairer repairer_;
  Solution best_;
  Basis basis_;
  std::size_t steps_ = 0;
};

}  // namespace

Solution refine(const System& system, Solution start, const RefinementOptions& options,
                Budget& budget) {
  return Refinement(system, std::move(start), options, budget).run();
}

}  // namespace gsa_res
