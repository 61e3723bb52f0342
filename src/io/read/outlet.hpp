#pragma once

#include "io/read/context.hpp"
#include "io/read/levels.hpp"

namespace gsa_res::read {

// A release or a diversion, less its name and its pump. `field` is an object whose keys have been
// checked.
[[nodiscard]] Outlet read_outlet(const Field& field, const Levels& levels, Context& context);

[[nodiscard]] std::optional<Pump> read_pump(const Field& field, Context& context);

}  // namespace gsa_res::read
