// Sets a rule beside the standard one, and beside foresight.
#pragma once

#include "gsa_res/solve/rules.hpp"
#include "solve/monitor.hpp"

namespace gsa_res {

// Fills in the outcomes and the number of members. If the monitor halts, foresight and any further
// members are left out.
[[nodiscard]] Assessment assess_rule(const System& system, std::span<const Member> members,
                                     const Rule& rule, bool with_foresight, Monitor& monitor,
                                     const Execution& execution);

// Whether the rule breaks the limits less than the standard one, or else earns more.
[[nodiscard]] bool beats_standard(const Assessment& assessment);

}  // namespace gsa_res
