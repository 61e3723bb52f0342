#pragma once

#include "model/implied_bounds.hpp"

namespace gsa_res {

// What all the linear programs of one scenario share.
struct LpContext {
  explicit LpContext(Scenario of);

  Scenario scenario;
  const Network& network;
  std::vector<ImpliedBounds> bounds;
  std::vector<bool> rating_bends;  // by arc
  bool linear_limits;
  Interval marginal_values;  // of the network
  double unit = 1;           // the size of a volume that matters
};

}  // namespace gsa_res
