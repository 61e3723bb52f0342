#pragma once

#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// The reservoirs that some chain of links, in either direction, joins to reservoir k; in order.
[[nodiscard]] std::vector<std::size_t> basin_of(const System& system, std::size_t k);

// The limits of a whole basin over the first periods, with nothing to earn. Final targets remain
// only with the whole horizon.
[[nodiscard]] System subsystem(const System& system, const std::vector<std::size_t>& basin,
                               std::size_t periods);

}  // namespace gsa_res
