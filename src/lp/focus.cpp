#include "lp/focus.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace gsa_res {
double envd(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}

Focus::Focus(const System& system, const std::vector<Reach>& reach)
    : flow(zero_schedule(system)),
      piece(flow),
      storage(system.size()),
      radius(system.size()),
      last_move(system.size(), Series(system.periods(), 0)) {
  for (std::size_t k = 0; k < system.size(); ++k) {
    for (std::size_t t = 0; t < system.periods(); ++t) {
      const Interval span = reach[k].storage[t + 1];
      storage[k].push_back(span.high);
      radius[k].push_back(span.high - span.low);
      for (std::size_t o = 0; o < system[k].outlets.size(); ++o) {
        const std::optional<Demand>& demand = system[k].outlets[o].demand;
        if (!demand) continue;
        flow[k].outlets[o][t] = demand->target[t];
        piece[k].outlets[o][t] = (demand->target[t] > 0 ? demand->target[t] : system.scale(k)) / 32;
      }
    }
  }
}

void Focus::place(const Schedule& schedule, const std::vector<Series>& storages) {
  flow = schedule;
  storage = storages;
}

void Focus::follow(const Schedule& schedule, const std::vector<Series>& storages) {
  static const double kShrink = envd("SHRINK", 0.5), kGrow = envd("GROW", 1.2),
                      kPiece = envd("PIECE", 0.4);
  for (std::size_t k = 0; k < flow.size(); ++k) {
    for (std::size_t t = 0; t < storage[k].size(); ++t) {
      for (std::size_t o = 0; o < flow[k].outlets.size(); ++o) {
        double& width = piece[k].outlets[o][t];
        const double moved = std::abs(schedule[k].outlets[o][t] - flow[k].outlets[o][t]);
        width = std::max(kPiece * width, 0.25 * moved);
      }
      const double move = storages[k][t] - storage[k][t];
      if (std::abs(move) < 0.5 * trust * radius[k][t]) continue;
      radius[k][t] *= move * last_move[k][t] < 0 ? kShrink : kGrow;
      last_move[k][t] = move;
    }
  }
  place(schedule, storages);
}

}  // namespace gsa_res
