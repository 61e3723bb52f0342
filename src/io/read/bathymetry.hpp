#pragma once

#include "io/read/context.hpp"

namespace gsa_res::read {

// Sets the level and area curves of `reservoir`.
void read_bathymetry(const Field& field, Context& context, Reservoir& reservoir);

// A curve that could not be read gives way to one that suits any storage, so that the model does
// not go on to report it missing.
void stand_in_for_unread_curves(const Field& field, Context& context, Reservoir& reservoir);

}  // namespace gsa_res::read
