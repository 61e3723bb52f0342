// The ways in which a file can hold a schedule. Each reader reports its mistakes or throws
// InputError.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "gsa_res/io/schedule_file.hpp"
#include "io/read/draft.hpp"
#include "io/read/grid.hpp"

namespace gsa_res::read {

// The `schedule` object of a result.json.
[[nodiscard]] Draft read_result(const System& system, std::string_view text,
                                const std::string& label, Report& report);

// A row for each reservoir and period. Nothing if the grid has no such header.
[[nodiscard]] std::optional<Draft> read_tidy(const System& system, const Grid& grid,
                                             Report& report);

// A column for each reservoir and a row for each period, or the other way round.
[[nodiscard]] Draft read_wide(const System& system, const Grid& grid, Report& report);

// As read_schedule, from a file's bytes.
[[nodiscard]] ScheduleFile parse_schedule(const System& system, std::string_view bytes,
                                          const std::string& label);

}  // namespace gsa_res::read
