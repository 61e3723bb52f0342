// Checksums that bind a result's files together. They are the last line of report.html, so that
// result.json stays exactly what --format json prints. Stored results depend on this format.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gsa_res/io/files.hpp"

namespace gsa_res::output {

inline constexpr std::string_view kResultFile = "result.json";
inline constexpr std::string_view kScheduleFile = "schedule.csv";
inline constexpr std::string_view kConvergenceFile = "convergence.csv";
inline constexpr std::string_view kReportFile = "report.html";
inline constexpr std::string_view kTable4File = "table4.json";

// The line to append to the report, which must be among `files`.
[[nodiscard]] std::string checksum_line(const std::vector<OutputFile>& files);

// Why the folder's files are not those that were written together; empty if they are.
[[nodiscard]] std::string find_damage(const std::filesystem::path& folder);

// Whether the folder's file of this name is as it was written with the folder's report.
[[nodiscard]] bool matches_checksum(const std::filesystem::path& folder, std::string_view name);

// The content of a result's file, which may be larger than any input. Nothing unless it is a
// regular file that can be read.
[[nodiscard]] std::optional<std::string> stored_file(const std::filesystem::path& file);

}  // namespace gsa_res::output
