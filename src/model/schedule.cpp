#include "gsa_res/model/schedule.hpp"

#include "model/network.hpp"

namespace gsa_res {

Schedule zero_schedule(const System& system) { return Scenario(system).network.zero_schedule(); }

double total_inflow(const System& system, const Schedule& schedule, std::size_t k, std::size_t t) {
  const Network& network = Scenario(system).network;
  const auto require = [](bool holds) {
    if (!holds) throw InputError("schedule", "has no flows for this reservoir and period");
  };
  require(k < system.size() && t < system.periods() && schedule.size() == system.size());
  double inflow = system.fixed_inflow(k)[t];
  for (const OutletId id : system.feeders(k)) {
    const Arc& arc = network.outflows(id.reservoir)[id.outlet];
    if (t < arc.delay) continue;
    const Outflows& sent = schedule[id.reservoir];
    const std::size_t left = t - arc.delay;
    require(id.outlet < sent.outlets.size() && left < sent.outlets[id.outlet].size() &&
            (id.outlet > 0 || left < sent.spill.size()));
    inflow += arc.share(left) * sent.carried(id.outlet, left);
  }
  return inflow;
}

}  // namespace gsa_res
