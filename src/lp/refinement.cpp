#include "lp/refinement.hpp"

#include <cmath>
#include <utility>

#include "lp/formulation.hpp"
#include "lp/most_storage.hpp"
#include "lp/trust_region.hpp"
#include "model/arguments.hpp"
#include "model/flow_repair.hpp"
#include "model/marginal_values.hpp"

namespace gsa_res {
namespace {

// Relative to the objective's terms: the promised gain below which a pass is over, and the gain of
// a pass below which its start counts as a local optimum.
constexpr double kSettledStep = 1e-7;
constexpr double kSettledPass = 3e-7;

// Beside priorities those shares are taken of the light terms, but of at least this share of all.
// Smaller gains would be lost in the rounding of the sum.
constexpr double kLeastShareOfTerms = 1e-7;

// A penalty is a priority if it is this many times as steep as the network's lightest value.
constexpr double kPriority = 1e5;

// A copy of the network in which each priority that `volumes` meet is a limit. The repair knows
// nothing of costs, and would otherwise take a trifle from a demand that weighs 1e9.
Network with_priorities_as_limits(const LpContext& context, const Volumes& volumes) {
  Network network = context.network;
  for (Arc& arc : network.arcs) {
    if (arc.value.penalties.empty()) continue;
    Series low(arc.min.begin(), arc.min.end());
    Series high(arc.max.begin(), arc.max.end());
    for (std::size_t t = 0; t < network.periods; ++t) {
      if (steepest_value(network, arc, t) < kPriority * context.marginal_values.low) continue;
      const double x = std::min(std::max(volumes[arc.id][t], low[t]), high[t]);
      for (const Valuation::Penalties& each : arc.value.penalties) {
        if (each.side != Side::kAbove) low[t] = std::max(low[t], std::min(x, each.threshold[t]));
        if (each.side != Side::kBelow) high[t] = std::min(high[t], std::max(x, each.threshold[t]));
      }
    }
    arc.min = network.keep(std::move(low));
    arc.max = network.keep(std::move(high));
  }
  return network;
}

class Refinement {
 public:
  Refinement(const LpContext& context, Solution start, const RefinementOptions& options,
             Budget& budget)
      : context_(context),
        network_(context.network),
        options_(options),
        budget_(budget),
        repair_(context.scenario, budget.halt),
        best_(std::move(start)) {}

  // Each pass is all that a restart would do, and the last one's slight gain is dropped. So a
  // restart from the result repeats that pass, and drops its gain again.
  Solution run() {
    for (;;) {
      Solution before = best_;
      if (!pass()) return std::move(best_);
      if (best_.objective() - before.objective() > kSettledPass * size()) continue;
      before.water_value = std::move(best_.water_value);
      best_ = std::move(before);
      break_ties();
      return std::move(best_);
    }
  }

 private:
  [[nodiscard]] double size() const {
    const Terms& terms = best_.simulation.terms;
    if (!has_priorities(context_.marginal_values)) return terms.size();
    double lightest = terms.size();
    for (const double term :
         {std::abs(terms.benefit) + std::abs(terms.energy), terms.shortage, terms.flood}) {
      if (term > 0) lightest = std::min(lightest, term);
    }
    return std::max(lightest, kLeastShareOfTerms * terms.size());
  }

  // Starts with no limit on a step. Returns false if the steps or the budget ran out.
  bool pass() {
    LinearizationPoint point(network_);
    point.volume = volumes_of(network_, best_);
    TrustRegions regions(context_);
    LpSolution optimum;
    // Twice, since the first time may be the fault of pieces that are too coarse.
    for (int settled = 0; settled < 2;) {
      if (steps_++ >= options_.most_steps || !budget_.spend(0)) return false;
      const Formulation formulation(context_, point, Approximation::kLocal);
      optimum = solve(formulation.program(), formulation.basis_after(optimum), budget_);
      if (!optimum) return optimum.status != LpStatus::kOutOfBudget;

      const double before = best_.objective();
      const Volumes volumes = formulation.volumes(optimum.x);
      std::optional<Solution> candidate = repaired(volumes);
      if (candidate && candidate->objective() > before) best_ = std::move(*candidate);
      best_.water_value = formulation.water_values(optimum.duals);
      if (options_.observer) options_.observer(best_.objective());

      const double promised = optimum.objective - before;
      if (!regions.adapt({volumes, best_.water_value, promised, best_.objective() - before},
                         point)) {
        break;
      }
      point.follow(volumes_of(network_, best_));
      settled = promised <= kSettledStep * size() ? settled + 1 : 0;
    }
    return true;
  }

  // The true evaporation and ratings differ a little from the program's.
  std::optional<Solution> repaired(const Volumes& volumes) {
    Schedule schedule = schedule_of(network_, volumes);
    if (has_priorities(context_.marginal_values)) {
      const Network guarded = with_priorities_as_limits(context_, volumes);
      FlowRepair({guarded, context_.scenario.inflows}, budget_.halt).repair(schedule);
    }
    repair_.repair(schedule);
    return verified(context_.scenario, std::move(schedule));
  }

  // With every storage held still that has a curve, the program is exact for the others.
  void break_ties() {
    const auto is_straight = [](const Node& node) {
      return !node.reservoir->junction && !node.head_varies && !node.evaporation_varies;
    };
    if (std::ranges::none_of(network_.nodes, is_straight)) return;
    LinearizationPoint point(network_);
    point.volume = volumes_of(network_, best_);
    point.set_trust(0);
    const Formulation formulation(context_, point, Approximation::kLocal);
    const LpSolution optimum = solve(formulation.program(), {}, budget_);
    if (!optimum) return;
    const Volumes volumes = formulation.fullest(optimum, holding_values(network_), budget_)
                                .value_or(formulation.volumes(optimum.x));
    if (!holds_more(network_, volumes, point.volume)) return;
    std::optional<Solution> fuller = repaired(volumes);
    if (!fuller || !is_as_good(*fuller, best_)) return;
    fuller->water_value = std::move(best_.water_value);
    best_ = std::move(*fuller);
  }

  const LpContext& context_;
  const Network& network_;
  const RefinementOptions& options_;
  Budget& budget_;
  FlowRepair repair_;
  Solution best_;
  std::size_t steps_ = 0;
};

}  // namespace

Solution refine(const LpContext& context, Solution start, const RefinementOptions& options,
                Budget& budget) {
  return Refinement(context, std::move(start), options, budget).run();
}

Solution refine(const System& system, Solution start, const RefinementOptions& options,
                Budget& budget) {
  require_shape(system, start.schedule);
  start.simulation = simulate(system, start.schedule);
  return refine(LpContext(system), std::move(start), options, budget);
}

}  // namespace gsa_res
