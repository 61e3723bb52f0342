// Reading rule files. Each function throws InputError for a file that is damaged, that is too new,
// or whose rule does not match the system.
#pragma once

#include <filesystem>
#include <string_view>

#include "gsa_res/rules/rule.hpp"

namespace gsa_res {

// The "format" of the rule files that this release writes, and the newest that it reads.
inline constexpr int kRuleFormat = 1;

[[nodiscard]] Rule read_rule(const System& system, const std::filesystem::path& file);

// `bytes` may be in any encoding that a file may have. Messages call the source `label`.
[[nodiscard]] Rule parse_rule(const System& system, std::string_view bytes,
                              const std::string& label);

}  // namespace gsa_res
