// The geometry of an outlet's rating curve.
#pragma once

#include <optional>
#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// The most that the rating passes in period t at any storage of `span`, which may be unlimited.
[[nodiscard]] double most_passed(const Rating& rating, std::size_t t, Interval span);

// The least and the greatest storage of `span` at which the rating passes `flow` in period t.
[[nodiscard]] std::optional<Interval> storages_that_pass(const Rating& rating, std::size_t t,
                                                         double flow, Interval span);

struct Line {
  double constant = 0;
  double slope = 0;

  [[nodiscard]] double at(double x) const { return constant + slope * x; }
};

// The straight pieces of the least concave function that is nowhere below the curve over a finite
// `span`. There is at least one.
[[nodiscard]] std::vector<Line> concave_envelope(const Curve& curve, Interval span);

// `span` may be unlimited above.
[[nodiscard]] bool is_concave(const Curve& curve, Interval span);

// Two lines through the curve at x, the lesser of which is nowhere above the curve over `span`.
[[nodiscard]] std::vector<Line> lines_below(const Curve& curve, Interval span, double x);

}  // namespace gsa_res
