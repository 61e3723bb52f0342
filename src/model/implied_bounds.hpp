#pragma once

#include "gsa_res/model/implied_bounds.hpp"
#include "model/network.hpp"

namespace gsa_res {

// The public function of this name, for any inflows.
[[nodiscard]] std::vector<ImpliedBounds> find_implied_bounds(Scenario scenario);

// The flows of an arc in period t that its limits and the implied bounds leave; never empty.
[[nodiscard]] inline Interval implied_flow(const Arc& arc, const ImpliedBounds& bounds,
                                           std::size_t t) {
  const Interval limits = arc.limits(t, bounds.storage[t]);
  return {limits.low, std::max(limits.low, std::min(limits.high, bounds.most_outflow[t]))};
}

}  // namespace gsa_res
