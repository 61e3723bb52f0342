#include "lp/linearization_point.hpp"

#include <algorithm>
#include <cmath>

namespace gsa_res {

LinearizationPoint::LinearizationPoint(const System& system,
                                       const std::vector<ImpliedBounds>& reach)
    : flow(zero_schedule(system)), piece(flow), storage(system.size()) {
  for (std::size_t k = 0; k < system.size(); ++k) {
    for (std::size_t t = 0; t < system.periods(); ++t) {
      storage[k].push_back(reach[k].storage[t + 1].high);
      for (std::size_t o = 0; o < system[k].outlets.size(); ++o) {
        const std::optional<Demand>& demand = system[k].outlets[o].demand;
        if (!demand) continue;
        flow[k].outlets[o][t] = demand->target[t];
        piece[k].outlets[o][t] = (demand->target[t] > 0 ? demand->target[t] : system.scale(k)) / 32;
      }
    }
  }
}

void LinearizationPoint::place(const Schedule& schedule, const std::vector<Series>& storages) {
  flow = schedule;
  storage = storages;
}

void LinearizationPoint::follow(const Schedule& schedule, const std::vector<Series>& storages) {
  for (std::size_t k = 0; k < flow.size(); ++k) {
    for (std::size_t t = 0; t < storage[k].size(); ++t) {
      for (std::size_t o = 0; o < flow[k].outlets.size(); ++o) {
        double& width = piece[k].outlets[o][t];
        const double moved = std::abs(schedule[k].outlets[o][t] - flow[k].outlets[o][t]);
        width = std::max(0.4 * width, 0.25 * moved);
      }
    }
  }
  place(schedule, storages);
}

}  // namespace gsa_res
