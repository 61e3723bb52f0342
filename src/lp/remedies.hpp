#pragma once

#include "gsa_res/model/repair.hpp"
#include "model/network.hpp"

namespace gsa_res {

// New limits under which the last period can be met with the inflows as they are, or none if there
// are no such limits. `schedule` meets the periods before, and keeps every flow within its limits.
// The remedies are the violations of a schedule that was simulated, so a schedule exists under
// them. Where the limits are not linear, find_schedule() may on rare occasions miss it.
[[nodiscard]] std::vector<Remedy> find_remedies(Scenario scenario, Schedule schedule);

// The change that removes a contradiction between two limits.
[[nodiscard]] std::vector<Remedy> remedies_for(const Network& network,
                                               const Impasse& contradiction);

}  // namespace gsa_res
