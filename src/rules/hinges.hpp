#pragma once

#include <vector>

#include "gsa_res/model/curve.hpp"

namespace gsa_res {

// A Curve as constant + the sum of bend * min(max(x, first), at), which vector lanes can work out
// without a gather.
struct Hinges {
  struct Hinge {
    float at = 0;
    float bend = 0;
  };
  float constant = 0;
  float first = 0;
  std::vector<Hinge> hinges;
};

// The curve up to storage `most`, less `datum`, for storages in multiples of `unit`. It is thinned
// until it is off by `error` times its range, or has kMostHinges.
[[nodiscard]] Hinges hinges_of(const Curve& curve, double most, double error, double datum,
                               double unit);

inline constexpr std::size_t kMostHinges = 24;

}  // namespace gsa_res
