#pragma once

#include "io/read/context.hpp"
#include "io/read/levels.hpp"

namespace gsa_res::read {

// A reservoir's `storage`, with any levels in it turned into volumes.
[[nodiscard]] Storage read_storage(const Field& field, const Levels& levels, Context& context);

}  // namespace gsa_res::read
