#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "gsa_res/model/schedule.hpp"

namespace gsa_res {

struct ScheduleFile {
  Schedule schedule;  // of the system's shape, but not checked against its limits
  std::vector<std::string> warnings;
};

// Reads a schedule.csv or result.json of this program, or a table of releases with a column for
// each reservoir. Throws InputError.
[[nodiscard]] ScheduleFile read_schedule(const System& system, const std::filesystem::path& file);

}  // namespace gsa_res
