#pragma once

#include <cstddef>
#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res::output {

struct Place {
  std::size_t layer = 0;  // from 0; water only ever flows to a higher one
  double lane = 0;        // from 0; at least 1 apart within a layer
};

// Lays the network out as trees that grow upstream, in which no two releases cross.
// Takes time in proportion to reservoirs times layers.
[[nodiscard]] std::vector<Place> place_reservoirs(const System& system);

}  // namespace gsa_res::output
