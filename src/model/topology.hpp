#pragma once

#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// Whether the outlet takes water to another reservoir of `spec` by gravity.
[[nodiscard]] inline bool runs_downhill(const SystemSpec& spec, const Outlet& outlet) {
  return outlet.to && *outlet.to < spec.reservoirs.size() && !outlet.pump;
}

// Reservoir indices, each after all that feed it by gravity. Those in or below a cycle are left
// out.
[[nodiscard]] inline std::vector<std::size_t> sort_upstream_first(const SystemSpec& spec) {
  const std::size_t count = spec.reservoirs.size();
  std::vector<std::size_t> waiting(count);
  for (const Reservoir& reservoir : spec.reservoirs) {
    for (const Outlet& outlet : reservoir.outlets) {
      if (runs_downhill(spec, outlet)) ++waiting[*outlet.to];
    }
  }
  std::vector<std::size_t> order;
  for (std::size_t k = 0; k < count; ++k) {
    if (waiting[k] == 0) order.push_back(k);
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Outlet& outlet : spec.reservoirs[order[i]].outlets) {
      if (runs_downhill(spec, outlet) && --waiting[*outlet.to] == 0) order.push_back(*outlet.to);
    }
  }
  return order;
}

}  // namespace gsa_res
