#pragma once

#include <span>

#include "gsa_res/io/bundled.hpp"

namespace gsa_res::read {

// The files of data/ that CMakeLists.txt lists, in its order. embed.cmake writes the definition.
[[nodiscard]] std::span<const BundledFile> embedded_files();

}  // namespace gsa_res::read
