#pragma once

#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// Reservoir indices, each after all that feed it. Those in or below a cycle are left out, and
// links to no reservoir are ignored.
[[nodiscard]] inline std::vector<std::size_t> sort_upstream_first(const SystemSpec& spec) {
  const std::size_t count = spec.reservoirs.size();
  std::vector<std::size_t> waiting(count);
  for (const Reservoir& reservoir : spec.reservoirs) {
    for (const Outlet& outlet : reservoir.outlets) {
      if (outlet.to && *outlet.to < count) ++waiting[*outlet.to];
    }
  }
  std::vector<std::size_t> order;
  for (std::size_t k = 0; k < count; ++k) {
    if (waiting[k] == 0) order.push_back(k);
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Outlet& outlet : spec.reservoirs[order[i]].outlets) {
      if (outlet.to && *outlet.to < count && --waiting[*outlet.to] == 0)
        order.push_back(*outlet.to);
    }
  }
  return order;
}

}  // namespace gsa_res
