#include "lp/phase_one.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gsa_res/model/physics.hpp"
#include "lp/formulation.hpp"

namespace gsa_res {
namespace {

constexpr int kLocalRounds = 16;

// Tries to keep each storage where it began, which leaves the repair little to do.
Schedule steady_schedule(const System& system) {
  Schedule schedule = zero_schedule(system);
  for (const std::size_t k : system.upstream_first()) {
    const Reservoir& reservoir = system[k];
    double storage = reservoir.storage.initial;
    for (std::size_t t = 0; t < system.periods(); ++t) {
      const Interval limits = system.storage_limits(k, t);
      const double aim = std::min(std::max(reservoir.storage.initial, limits.low), limits.high);
      storage += total_inflow(system, schedule, k, t) - evaporation_loss(reservoir, t, storage);
      for (std::size_t o = reservoir.outlets.size(); o-- > 0;) {
        const Outlet& outlet = reservoir.outlets[o];
        const double flow = std::clamp(o == 0 ? storage - aim : 0, outlet.min[t], outlet.max[t]);
        storage -= schedule[k].outlets[o][t] = flow;
      }
      if (reservoir.spill) schedule[k].spill[t] = std::max(0.0, storage - limits.high);
      storage = std::min(std::max(storage, limits.low), limits.high);
    }
  }
  return schedule;
}

bool comes_further(const std::vector<Impasse>& these, const std::vector<Impasse>& those) {
  if (these.empty() || those.empty()) return those.empty();
  return std::pair(these[0].period, -std::abs(these[0].surplus)) >
         std::pair(those[0].period, -std::abs(those[0].surplus));
}

void try_from(const System& system, Schedule schedule, Repairer& repairer, Trial& trial) {
  std::vector<Impasse> impasses;
  repairer.repair(schedule, &impasses);
  trial.solution = verified(system, std::move(schedule));
  if (comes_further(impasses, trial.impasses)) trial.impasses = std::move(impasses);
}

// The repair takes evaporation as it finds it, and misses that holding the water elsewhere could
// lose less. Linear programs see that: a relaxed one for a proof, then local ones for a schedule.
void try_by_programs(const System& system, Repairer& repairer, Budget& budget, bool to_the_end,
                     Trial& trial) {
  const std::vector<ImpliedBounds> reach = find_implied_bounds(system);
  trial.infeasible = std::ranges::any_of(reach, &ImpliedBounds::hopeless);
  double tolerance = 0;
  for (std::size_t k = 0; k < system.size(); ++k) tolerance += system.tolerance(k);

  LinearizationPoint focus(system, reach);
  for (int round = 0; round <= kLocalRounds && !trial.solution; ++round) {
    if (trial.infeasible && !(to_the_end && round <= kLocalRounds / 4)) return;
    const Formulation formulation(system, reach, focus,
                                  round == 0 ? Approximation::kRelaxed : Approximation::kLocal,
                                  Goal::kFeasibility);
    const std::optional<LpSolution> optimum = solve(formulation.program(), {}, budget);
    if (!optimum) return;
    if (round == 0 && formulation.bound(optimum->duals) < -2 * tolerance) trial.infeasible = true;
    focus.place(formulation.schedule(*optimum), formulation.storages(*optimum));
    focus.trust *= 0.6;
    try_from(system, focus.flow, repairer, trial);
  }
}

}  // namespace

bool evaporation_varies(const System& system) {
  return std::ranges::any_of(system.reservoirs(), [](const Reservoir& reservoir) {
    return !reservoir.evaporation.empty() &&
           reservoir.area.value.front() != reservoir.area.value.back();
  });
}

Trial try_for_schedule(const System& system, Budget& budget, bool to_the_end) {
  Trial trial;
  Repairer repairer(system, budget.halt);
  try_from(system, steady_schedule(system), repairer, trial);
  if (trial.solution) return trial;
  if (evaporation_varies(system)) {
    try_by_programs(system, repairer, budget, to_the_end, trial);
  } else {
    trial.infeasible = !trial.impasses.empty();
  }
  return trial;
}

}  // namespace gsa_res
