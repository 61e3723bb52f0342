#include "gsa_res/lp/feasibility.hpp"

#include <algorithm>
#include <utility>

#include "gsa_res/model/repair.hpp"
#include "lp/conflicts.hpp"
#include "lp/formulation.hpp"

namespace gsa_res {
namespace {

constexpr int kLocalRounds = 16;

bool evaporation_varies(const System& system) {
  return std::ranges::any_of(system.reservoirs(), [](const Reservoir& reservoir) {
    return !reservoir.evaporation.empty() &&
           reservoir.area.value.front() != reservoir.area.value.back();
  });
}

// The repair takes evaporation as it finds it, and misses that holding the water elsewhere could
// lose less. Linear programs see that: a relaxed one for a proof, then local ones for a schedule.
Feasibility decide_with_evaporation(const System& system, std::vector<Conflict> conflicts,
                                    Repairer& repairer, Budget& budget) {
  const std::vector<Reach> reach = find_reach(system);
  if (std::ranges::any_of(reach, &Reach::hopeless)) return {.conflicts = std::move(conflicts)};
  double tolerance = 0;
  for (std::size_t k = 0; k < system.size(); ++k) tolerance += system.tolerance(k);

  Focus focus(system, reach);
  for (int round = 0; round <= kLocalRounds; ++round) {
    const Formulation formulation(system, reach, focus,
                                  round == 0 ? Approximation::kRelaxed : Approximation::kLocal,
                                  Goal::kFeasibility);
    const std::optional<LpSolution> optimum = solve(formulation.program(), {}, budget);
    if (!optimum) break;
    if (round == 0 && formulation.bound(optimum->duals) < -tolerance) {
      return {.conflicts = std::move(conflicts)};
    }
    Schedule schedule = formulation.schedule(*optimum);
    focus.place(schedule, formulation.storages(*optimum));
    focus.trust *= 0.6;
    repairer.repair(schedule);
    if (auto solution = verified(system, std::move(schedule))) return {std::move(solution)};
  }
  return {};
}

}  // namespace

Feasibility decide_feasibility(const System& system, Budget& budget) {
  Schedule schedule = zero_schedule(system);
  Repairer repairer(system);
  std::vector<Impasse> impasses;
  repairer.repair(schedule, &impasses);
  if (auto solution = verified(system, std::move(schedule))) return {std::move(solution)};

  std::vector<Conflict> conflicts;
  conflicts.reserve(impasses.size());
  for (Impasse& impasse : impasses) conflicts.push_back(explain(system, std::move(impasse)));
  if (!evaporation_varies(system)) return {.conflicts = std::move(conflicts)};
  return decide_with_evaporation(system, std::move(conflicts), repairer, budget);
}

}  // namespace gsa_res
