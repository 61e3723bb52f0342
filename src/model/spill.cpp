#include "gsa_res/model/spill.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gsa_res/model/physics.hpp"

namespace gsa_res {
namespace {

// Each try is a simulation of the whole system.
constexpr std::size_t kMostNodesTried = 2'000'000;

bool spills_early(const System& system, const Solution& solution, std::size_t k) {
  for (std::size_t t = 0; t < system.periods(); ++t) {
    const double room =
        system.storage_limits(k, t).high - solution.simulation.reservoirs[k].storage[t];
    if (std::min(room, solution.schedule[k].spill[t]) > system.tolerance(k)) return true;
  }
  return false;
}

void spill_only_overflow(const System& system, std::size_t k, Schedule& schedule) {
  double storage = system[k].storage.initial;
  for (std::size_t t = 0; t < system.periods(); ++t) {
    storage += total_inflow(system, schedule, k, t) - evaporation_loss(system[k], t, storage);
    for (const Series& flows : schedule[k].outlets) storage -= flows[t];
    const double overflow = storage - system.storage_limits(k, t).high;
    schedule[k].spill[t] = overflow > 1e-3 * system.tolerance(k) ? overflow : 0;
    storage -= schedule[k].spill[t];
  }
}

// Holds back the spill of one reservoir, or of all, and so of those below that pass it on.
bool try_holding_back(const System& system, std::optional<std::size_t> first, Solution& solution) {
  Schedule schedule = solution.schedule;
  std::vector<bool> changed(system.size(), !first);
  if (first) changed[*first] = true;
  for (const std::size_t k : system.upstream_first()) {
    if (!changed[k] || !system[k].spill) continue;
    spill_only_overflow(system, k, schedule);
    if (const auto to = system[k].outlets.front().to) changed[*to] = true;
  }
  std::optional<Solution> held = verified(system, std::move(schedule));
  if (!held || held->objective() < solution.objective()) return false;
  held->water_value = std::move(solution.water_value);
  solution = std::move(*held);
  return true;
}

}  // namespace

bool spills_early(const System& system, const Solution& solution) {
  for (std::size_t k = 0; k < system.size(); ++k) {
    if (spills_early(system, solution, k)) return true;
  }
  return false;
}

Solution hold_back_spill(const System& system, Solution solution) {
  if (!spills_early(system, solution) || try_holding_back(system, std::nullopt, solution)) {
    return solution;
  }
  std::size_t tries = kMostNodesTried / (system.size() * system.periods());
  const std::vector<std::size_t>& order = system.upstream_first();
  for (auto k = order.rbegin(); k != order.rend() && tries > 0; ++k) {
    if (!spills_early(system, solution, *k)) continue;
    try_holding_back(system, *k, solution);
    --tries;
  }
  return solution;
}

}  // namespace gsa_res
