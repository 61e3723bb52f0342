#include "gsa_res/lp/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gsa_res/model/physics.hpp"
#include "gsa_res/model/repair.hpp"
#include "gsa_res/model/spill.hpp"
#include "lp/formulation.hpp"
#include "lp/tightening.hpp"

namespace gsa_res {
namespace {

constexpr std::size_t kMostRounds = 60;
constexpr double kWorkPerNode = 1500;  // to lay out a program

// The gap between a program and its bound at which to stop narrowing the pieces of the squared
// shortages. The planes of a non-convex system are further off than that anyway.
constexpr double kConvexGap = 1e-9;
constexpr double kNonconvexGap = 1e-3;

// What rounding can leave between two sums of the objective's terms.
double noise(const LinearProgram& program, const LpSolution& solution) {
  double size = std::abs(program.constant);
  for (std::size_t j = 0; j < solution.x.size(); ++j)
    size += std::abs(program.cost[j] * solution.x[j]);
  return 1e-11 * size;
}

// The most that all outlets could earn if each had all its reservoir's water.
double most_earnings(const System& system, const std::vector<ImpliedBounds>& reach) {
  double most = 0;
  for (std::size_t k = 0; k < system.size(); ++k) {
    for (const Outlet& outlet : system[k].outlets) {
      for (std::size_t t = 0; t < system.periods(); ++t) {
        const double flow = std::min(outlet.max[t], reach[k].most_outflow[t]);
        most += std::max(0.0, outlet.benefit[t]) * flow;
        if (!outlet.hydropower) continue;
        const Hydropower& plant = *outlet.hydropower;
        most +=
            std::max(0.0, plant.price[t]) * energy_mwh(plant, t, full_head(system[k], plant), flow);
      }
    }
  }
  return most;
}

// The repair takes out what the solver's tolerance and the fit of the evaporation leave.
std::optional<Solution> verified_schedule(const System& system, const Formulation& formulation,
                                          const LpSolution& solution, const Budget& budget) {
  Schedule schedule = formulation.schedule(solution);
  Repairer(system, budget.halt).repair(schedule);
  return verified(system, std::move(schedule));
}

std::optional<Solution> verified_optimum(const System& system, const Formulation& formulation,
                                         const LpSolution& optimum, Budget& budget) {
  std::optional<Solution> solution = verified_schedule(system, formulation, optimum, budget);
  if (solution && spills_early(system, *solution)) {
    const auto tidier = solve(formulation.least_spill(optimum), optimum.basis, budget);
    std::optional<Solution> other =
        tidier ? verified_schedule(system, formulation, *tidier, budget) : std::nullopt;
    const double least = solution->objective() - 1e-10 * std::abs(solution->objective()) -
                         noise(formulation.program(), optimum);
    if (other && other->objective() >= least) solution = std::move(other);
  }
  if (solution) solution->water_value = formulation.water_values(optimum.duals);
  return solution;
}

}  // namespace

Relaxation solve_relaxation(const System& system, Budget& budget, std::size_t most_programs) {
  Relaxation result;
  const double layout = kWorkPerNode * static_cast<double>(system.size() * system.periods());
  if (!budget.spend(layout)) return result;
  const bool exact = system.shape() != Shape::kNonconvex;
  const std::vector<ImpliedBounds> reach = find_implied_bounds(system);
  LinearizationPoint focus(system, reach);
  std::optional<Formulation> formulation;
  LpSolution optimum;
  const double ceiling = most_earnings(system, reach);
  double rounding = 0;
  while (result.programs < std::min(most_programs, kMostRounds)) {
    Formulation next(system, reach, focus, Approximation::kRelaxed);
    std::optional<LpSolution> solution =
        solve(next.program(), next.recentred(optimum.basis), budget);
    if (!solution) break;
    ++result.programs;
    formulation.emplace(std::move(next));
    optimum = std::move(*solution);
    rounding = noise(formulation->program(), optimum);
    const double bound =
        std::min(result.bound.value_or(ceiling), formulation->bound(optimum.duals));
    result.bound = bound;
    const double enough = (exact ? kConvexGap : kNonconvexGap) * std::abs(bound) + rounding;
    if (system.shape() == Shape::kLinear || bound - optimum.objective <= enough) break;
    if (!budget.spend(layout)) break;
    focus.follow(formulation->schedule(optimum), formulation->storages(optimum));
  }
  if (!formulation || !result.bound) return result;
  if (std::abs(*result.bound) <= rounding) result.bound = 0;
  if (!exact) {
    result.solution = verified_schedule(system, *formulation, optimum, budget);
    result.bound = std::min(
        *result.bound,
        tightened_bound({system, reach, *formulation, optimum.duals, result.solution}, budget));
    return result;
  }

  result.solution = verified_optimum(system, *formulation, optimum, budget);
  if (!result.solution) return result;
  const double objective = result.solution->objective();
  if (std::abs(*result.bound - objective) <= rounding && *result.bound != 0)
    result.bound = objective;
  // At a bound of 0 a relative gap means nothing, and what the tolerance of a flow costs takes its
  // place.
  const double gap = std::abs(*result.bound - objective);
  result.proved = gap <= kProvedGap * std::abs(*result.bound) + rounding ||
                  (*result.bound == 0 && gap <= 1e-9 * formulation->program().unit *
                                                    typical_cost(formulation->program().cost));
  return result;
}

}  // namespace gsa_res
