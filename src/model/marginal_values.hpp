// How much one unit of water can earn or cost, for settings and tolerances that have no unit.
#pragma once

#include "model/network.hpp"

namespace gsa_res {

// About the most that one more unit on the arc changes the objective by in period t.
[[nodiscard]] double steepest_value(const Network& network, const Arc& arc, std::size_t t);

// The least and the greatest such figure of any one price, plant or penalty, zeros apart. Both are
// 0 if nothing has a value.
[[nodiscard]] Interval marginal_value_range(const Network& network);

// Whether the range is so wide that its heavy weights must be meant as priorities.
[[nodiscard]] inline bool has_priorities(Interval range) { return range.high > 1e7 * range.low; }

}  // namespace gsa_res
