// The first names of model/implied_bounds.hpp, kept for the programs that use them.
#pragma once

#include "gsa_res/model/implied_bounds.hpp"

namespace gsa_res {

using Reach = ImpliedBounds;

[[nodiscard]] inline std::vector<Reach> find_reach(const System& system) {
  return find_implied_bounds(system);
}

}  // namespace gsa_res
