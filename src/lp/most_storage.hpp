// Water that earns nothing stays in the lake: the choice among equally good schedules.
#pragma once

#include "gsa_res/lp/budget.hpp"
#include "lp/linearization_point.hpp"

namespace gsa_res {

// For each arc, what a unit on it counts for in that choice. The sum of all storages comes first.
// Then water is held upstream rather than downstream. What has to leave goes by the release before
// the spill, and by the spill before a diversion, and nothing is pumped for nothing.
[[nodiscard]] Series holding_values(const Network& network);

// Whether `after` counts for more than `before` by those values, in changes that are noticeable.
[[nodiscard]] bool holds_more(const Network& network, const Volumes& after, const Volumes& before);

// The schedule that counts for most by those values, of all in which no arc earns less in any
// period than it does in `solution`. It is verified and as good, and keeps the water values.
[[nodiscard]] Solution keep_most_in_storage(Scenario scenario, Solution solution, Budget& budget);

// Whether `other` is as good as `solution`, but for the rounding of the sum of their terms.
[[nodiscard]] bool is_as_good(const Solution& other, const Solution& solution);

}  // namespace gsa_res
