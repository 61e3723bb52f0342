#pragma once

#include "io/read/context.hpp"
#include "io/read/levels.hpp"

namespace gsa_res::read {

// An outlet's `rating`, as a curve over storage. Nothing if it is absent or has a mistake.
[[nodiscard]] std::optional<Rating> read_rating(const Field& field, const Levels& levels,
                                                Context& context);

}  // namespace gsa_res::read
