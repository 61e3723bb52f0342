// Results as text for people, and as JSON and CSV for programs. Every rendering is UTF-8 and ends
// in a newline. Text fits 100 columns and rounds; JSON and CSV numbers read back exactly.
// Text and JSON hold no raw control characters from the input. CSV keeps names exact, so it may.
// A result, solution or conflict that does not match the system is refused with InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gsa_res/solve/result.hpp"
#include "gsa_res/solve/table4.hpp"

namespace gsa_res {

enum class Format { kText, kJson, kCsv };

// A summary, result.json or schedule.csv. Without a schedule, the CSV is its header alone.
[[nodiscard]] std::string render_result(const System& system, const Result& result, Format format);

// convergence.csv: a row for each milestone of each run.
[[nodiscard]] std::string render_convergence(const Result& result);

[[nodiscard]] std::string render_table4(const Table4& table, Format format);

// What a system holds, and whether it can be operated: not if there are `conflicts`, and surely
// if `known_feasible`. The CSV has a row for each reservoir.
[[nodiscard]] std::string render_description(const System& system,
                                             const std::vector<Conflict>& conflicts,
                                             bool known_feasible, Format format);

// The verdict on a schedule, whose simulation may have violations. The CSV lists those.
[[nodiscard]] std::string render_check(const System& system, const Solution& solution,
                                       std::optional<double> bound, Format format);

}  // namespace gsa_res
