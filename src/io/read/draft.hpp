#pragma once

#include <string>
#include <string_view>

#include "gsa_res/model/schedule.hpp"
#include "io/read/report.hpp"

namespace gsa_res::read {

// A Schedule in which a series that the file does not give is empty.
using Draft = Schedule;

[[nodiscard]] Draft empty_draft(const System& system);

// Fills in what `draft` leaves out, with a warning: a diversion is 0, and a reservoir that may
// spill spills what overflows. Throws InputError for a missing release or any earlier mistake.
[[nodiscard]] Schedule complete(const System& system, Draft draft, const std::string& label,
                                Report& report);

[[nodiscard]] std::vector<std::string_view> reservoir_names(const System& system);

}  // namespace gsa_res::read
