#pragma once

#include <vector>

#include "io/read/context.hpp"

namespace gsa_res::read {

// One reservoir for each entry, even for one that could not be read.
[[nodiscard]] std::vector<Reservoir> read_reservoirs(const Json::Array& entries, Context& context);

}  // namespace gsa_res::read
