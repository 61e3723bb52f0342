#include "gsa_res/lp/feasibility.hpp"

#include <algorithm>
#include <utility>

#include "lp/conflicts.hpp"
#include "lp/phase_one.hpp"
#include "lp/subsystem.hpp"

namespace gsa_res {
namespace {

// With evaporation, the repair may get stuck earlier than it has to, or in a basin that is
// feasible. So each basin needs its own proof, and its first period is that of the shortest horizon
// for which no schedule is found.
std::vector<Impasse> first_impasses(const System& system, const std::vector<std::size_t>& basin,
                                    std::size_t suspect, Budget& budget) {
  const System whole = subsystem(system, basin, system.periods());
  Trial trial = try_for_schedule(whole, budget);
  if (!trial.infeasible) return {};
  if (!evaporation_varies(whole)) return std::move(trial.impasses);

  std::size_t met = suspect;
  std::size_t failed = system.periods();
  for (std::size_t step = 1; met + 1 < failed && budget.spend(0); step *= 2) {
    const std::size_t periods = std::min(met + step, (met + failed) / 2);
    (try_for_schedule(subsystem(system, basin, periods), budget).solution ? met : failed) = periods;
  }
  Trial first = try_for_schedule(subsystem(system, basin, failed), budget, true);
  std::vector<Impasse> impasses =
      std::move(first.impasses.empty() ? trial.impasses : first.impasses);
  if (!impasses.empty()) impasses.resize(1);
  return impasses;
}

std::vector<Impasse> proved_impasses(const System& system, const std::vector<Impasse>& suspects,
                                     Budget& budget) {
  std::vector<Impasse> proved;
  std::vector<bool> tried(system.size());
  for (const Impasse& suspect : suspects) {
    if (tried[suspect.reservoir]) continue;
    const std::vector<std::size_t> basin = basin_of(system, suspect.reservoir);
    for (const std::size_t k : basin) tried[k] = true;
    for (Impasse& impasse : first_impasses(system, basin, suspect.period, budget)) {
      impasse.reservoir = basin[impasse.reservoir];
      for (BindingLimit& limit : impasse.limits) limit.reservoir = basin[limit.reservoir];
      proved.push_back(std::move(impasse));
    }
  }
  std::ranges::sort(proved, {},
                    [](const Impasse& each) { return std::pair(each.period, each.reservoir); });
  return proved;
}

}  // namespace

Feasibility decide_feasibility(const System& system, Budget& budget) {
  Trial trial = try_for_schedule(system, budget);
  if (trial.solution || !trial.infeasible) return {std::move(trial.solution)};
  if (evaporation_varies(system)) {
    std::vector<Impasse> proved = proved_impasses(system, trial.impasses, budget);
    if (!proved.empty()) trial.impasses = std::move(proved);
  }
  Feasibility verdict;
  for (Impasse& impasse : trial.impasses)
    verdict.conflicts.push_back(explain(system, std::move(impasse)));
  return verdict;
}

}  // namespace gsa_res
