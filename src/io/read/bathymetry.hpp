#pragma once

#include "io/read/context.hpp"

namespace gsa_res::read {

// Sets the level and area curves of `reservoir`.
void read_bathymetry(const Field& field, Context& context, Reservoir& reservoir);

}  // namespace gsa_res::read
