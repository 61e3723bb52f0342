#pragma once

#include <vector>

#include "gsa_res/model/implied_bounds.hpp"
#include "gsa_res/model/schedule.hpp"

namespace gsa_res {

// Where a linear program should be most accurate, and how widely. It follows a run of solutions.
struct LinearizationPoint {
  // On full reservoirs and met demands, and wide.
  LinearizationPoint(const System& system, const std::vector<ImpliedBounds>& reach);

  // Without changing the widths.
  void place(const Schedule& schedule, const std::vector<Series>& storages);

  // Also narrows the pieces around each flow that has settled.
  void follow(const Schedule& schedule, const std::vector<Series>& storages);

  Schedule flow;
  Schedule piece;               // the width of the pieces next to each flow with a squared shortage
  std::vector<Series> storage;  // at the end of each period
  double trust = 1;             // how far each storage may move, as a share of its range
};

}  // namespace gsa_res
