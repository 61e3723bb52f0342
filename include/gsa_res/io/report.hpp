// report.html: one page with inline drawings, which runs no script and loads nothing.
#pragma once

#include <string>

#include "gsa_res/solve/result.hpp"
#include "gsa_res/solve/table4.hpp"

namespace gsa_res {

[[nodiscard]] std::string render_report(const System& system, const Result& result);

// The table, and the paper's figures 8 to 11 from the measured runs.
[[nodiscard]] std::string render_report(const Table4& table);

}  // namespace gsa_res
