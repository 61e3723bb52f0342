#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gsa_res {

// "1 run", "1000 runs".
[[nodiscard]] inline std::string counted(std::uint64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace gsa_res
