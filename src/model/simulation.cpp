#include "gsa_res/model/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gsa_res/model/physics.hpp"

namespace gsa_res {
namespace {

void require_shape(const System& system, const Schedule& schedule) {
  const auto sound = [&](const Series& flows) {
    return flows.size() == system.periods() &&
           std::ranges::all_of(flows, [](double flow) { return std::isfinite(flow); });
  };
  bool fits = schedule.size() == system.size();
  for (std::size_t k = 0; fits && k < system.size(); ++k) {
    fits = schedule[k].outlets.size() == system[k].outlets.size() && sound(schedule[k].spill) &&
           std::ranges::all_of(schedule[k].outlets, sound);
  }
  if (!fits) throw InputError("schedule", "needs a finite flow for every outlet and period");
}

class ReservoirSimulation {
 public:
  ReservoirSimulation(const System& system, std::size_t k, double tolerance, Simulation& whole)
      : system_(system),
        k_(k),
        reservoir_(system[k]),
        least_tolerance_(tolerance),
        whole_(whole),
        trace_(whole.reservoirs[k]) {}

  void run(const Schedule& schedule) {
    const Outflows& outflows = schedule[k_];
    trace_.energy.resize(reservoir_.outlets.size());
    trace_.shortage.resize(reservoir_.outlets.size());
    double storage = reservoir_.storage.initial;
    double level = reservoir_.level.at(storage);
    for (t_ = 0; t_ < system_.periods(); ++t_) {
      trace_.inflow.push_back(total_inflow(system_, schedule, k_, t_));
      trace_.evaporation.push_back(evaporation_loss(reservoir_, t_, storage));
      storage += trace_.inflow.back() - trace_.evaporation.back();
      for (std::size_t o = 0; o < outflows.outlets.size(); ++o) storage -= outflows.carried(o, t_);

      const double starting_level = std::exchange(level, reservoir_.level.at(storage));
      for (std::size_t o = 0; o < outflows.outlets.size(); ++o) {
        pass(o, outflows.outlets[o][t_], starting_level, level);
      }
      hold(outflows.spill[t_], {0, reservoir_.spill ? kUnlimited : 0},
           [](bool /*above*/) { return "spill"; });
      check_storage(storage);
      trace_.storage.push_back(without_noise(storage));
      if (!reservoir_.level.empty()) trace_.level.push_back(level);
      // A junction cannot carry an imbalance into the next period.
      if (reservoir_.junction) storage = 0;
    }
  }

 private:
  void pass(std::size_t o, double flow, double starting_level, double ending_level) {
    const Outlet& outlet = reservoir_.outlets[o];
    hold(
        flow, {outlet.min[t_], outlet.max[t_]},
        [&](bool above) { return outlet_key(reservoir_, o) + (above ? ".max" : ".min"); },
        outlet.to);
    whole_.terms.benefit += outlet.benefit[t_] * flow;
    if (const auto& plant = outlet.hydropower) {
      const double fall = head(*plant, starting_level, ending_level);
      trace_.energy[o].push_back(energy_mwh(*plant, t_, fall, flow));
      whole_.terms.energy += plant->price[t_] * trace_.energy[o].back();
    }
    if (const auto& demand = outlet.demand) {
      trace_.shortage[o].push_back(shortfall(*demand, t_, flow));
      whole_.terms.shortage += shortage_cost(*demand, t_, flow);
    }
  }

  void check_storage(double storage) {
    const Storage& limits = reservoir_.storage;
    hold(storage, {limits.min[t_], limits.max[t_]}, [&](bool above) {
      if (reservoir_.junction) return "balance";
      return above ? "storage.max" : "storage.min";
    });
    if (limits.final && t_ + 1 == system_.periods()) {
      const double target = limits.final->volume;
      hold(storage, {target, limits.final->exact ? target : kUnlimited},
           [](bool /*above*/) { return "storage.final"; });
    }
  }

  template <typename Name>
  void hold(double value, Interval allowed, const Name& name,
            std::optional<std::size_t> receiver = {}) {
    const bool above = value > allowed.high;
    const double excess = above ? value - allowed.high : allowed.low - value;
    whole_.worst_excess = std::max(whole_.worst_excess, excess);
    const double tolerance =
        std::min(system_.tolerance(k_), system_.tolerance(receiver.value_or(k_)));
    if (excess <= std::max(tolerance, least_tolerance_)) return;
    whole_.violations.push_back(
        {k_, t_, name(above), value, above ? allowed.high : allowed.low, excess});
  }

  // A storage that only rounding parts from a limit is shown as that limit. The simulation goes
  // on from the unrounded value, so that the tolerance cannot add up.
  [[nodiscard]] double without_noise(double storage) const {
    const Interval limits = system_.storage_limits(k_, t_);
    const double tolerance = system_.tolerance(k_);
    const double noise = 1e-4 * tolerance;
    if (storage >= limits.low - tolerance && storage <= limits.low + noise) return limits.low + 0.0;
    if (storage <= limits.high + tolerance && storage >= limits.high - noise) return limits.high;
    return storage;
  }

  const System& system_;
  std::size_t k_;
  const Reservoir& reservoir_;
  double least_tolerance_;
  Simulation& whole_;
  Trajectory& trace_;
  std::size_t t_ = 0;
};

}  // namespace

Simulation simulate(const System& system, const Schedule& schedule, double tolerance) {
  require_shape(system, schedule);
  Simulation simulation;
  simulation.reservoirs.resize(system.size());
  for (const std::size_t k : system.upstream_first()) {
    ReservoirSimulation(system, k, tolerance, simulation).run(schedule);
  }
  std::stable_sort(simulation.violations.begin(), simulation.violations.end(),
                   [](const Violation& a, const Violation& b) { return a.period < b.period; });
  return simulation;
}

std::string outlet_key(const Reservoir& reservoir, std::size_t outlet) {
  return outlet == 0 ? "release" : "diversions." + reservoir.outlets[outlet].name;
}

std::optional<Solution> verified(const System& system, Schedule schedule) {
  Simulation simulation = simulate(system, schedule);
  if (!simulation.feasible()) return std::nullopt;
  return Solution{std::move(schedule), std::move(simulation), {}};
}

}  // namespace gsa_res
