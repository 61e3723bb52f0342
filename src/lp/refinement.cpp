#include "gsa_res/lp/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gsa_res/model/repair.hpp"
#include "lp/formulation.hpp"

namespace gsa_res {
double envd(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}
namespace {

constexpr double kLeastTrust = 1e-7;

std::vector<Series> storages_of(const Solution& solution) {
  std::vector<Series> storages;
  for (const Trace& trace : solution.simulation.reservoirs) storages.push_back(trace.storage);
  return storages;
}

}  // namespace

Solution refine(const System& system, Solution best, const RefinementOptions& options,
                Budget& budget) {
  // The promised gain, relative to the objective's terms, below which the climb is over.
  static const double kSettled = envd("SETTLED", 1e-7);
  const std::vector<Reach> reach = find_reach(system);
  Focus focus(system, reach);
  focus.place(best.schedule, storages_of(best));
  focus.trust = options.trust * envd("TRUST", 1);
  Repairer repairer(system);
  Basis basis;
  int settled = 0;
  for (std::size_t step = 0; step < options.most_steps && budget.spend(0); ++step) {
    const Formulation formulation(system, reach, focus, Approximation::kLocal);
    std::optional<LpSolution> optimum = solve(formulation.program(), basis, budget);
    if (!optimum) break;
    basis = std::move(optimum->basis);

    Schedule schedule = formulation.schedule(*optimum);
    repairer.repair(schedule);
    std::optional<Solution> candidate = verified(system, std::move(schedule));
    const double promised = optimum->objective - best.objective();
    const double gained = candidate ? candidate->objective() - best.objective() : -kUnlimited;
    if (gained > 0) {
      best = std::move(*candidate);
      focus.follow(best.schedule, storages_of(best));
    } else {
      focus.follow(focus.flow, focus.storage);
    }
    best.water_value = formulation.water_values(*optimum);
    if (options.observer) options.observer(best.objective());
    if (gained < envd("RATIO", 0.25) * promised)
      focus.trust *= gained > 0 ? 0.6 : 0.4;
    else if (gained < envd("STALL", 1e-3) * focus.trust * std::abs(best.objective()))
      focus.trust *= envd("DECAY", 0.5);
    const Terms& terms = best.simulation.terms;
    const double size = std::abs(terms.benefit) + std::abs(terms.energy) + terms.shortage;
    // Twice, since the first time may be the fault of pieces that are too coarse.
    settled = promised <= kSettled * size && focus.trust < envd("FINE", 1e-2) ? settled + 1 : 0;
    if (settled == 2 || focus.trust < kLeastTrust) break;
  }
  return best;
}

}  // namespace gsa_res
