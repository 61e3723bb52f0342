#pragma once

#include "gsa_res/bounds/strategy.hpp"

namespace gsa_res {

// The plain storage limits of each period.
void copy_limits(const Situation& situation, const Corridor& corridor);

// The storages from which every later limit of this reservoir can still be met.
void sweep_backwards(const Situation& situation, const Corridor& corridor);

}  // namespace gsa_res
