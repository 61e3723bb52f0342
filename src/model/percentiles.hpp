#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace gsa_res {

// Of one or more values in rising order, linear between them.
[[nodiscard]] inline double percentile(std::span<const double> sorted, double percent) {
  const double place = percent / 100 * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - std::floor(place));
}

}  // namespace gsa_res
