// What the library needs to know of a rule, beyond its public header.
#pragma once

#include <string_view>

#include "gsa_res/rules/rule.hpp"

namespace gsa_res {

struct IndexInput {
  std::string_view name;  // in rule files and tables
  double IndexWeights::*weight;
};

inline constexpr std::array<IndexInput, 4> kIndexInputs{{{"upstream", &IndexWeights::upstream},
                                                         {"elsewhere", &IndexWeights::elsewhere},
                                                         {"inflow", &IndexWeights::inflow},
                                                         {"price", &IndexWeights::price}}};

// Places in kIndexInputs.
enum IndexInputId : std::size_t { kUpstream, kElsewhere, kBasinInflow, kPrice };

[[nodiscard]] bool has_tables(const Rule& rule);

// The rule of each outlet, in the system's order of reservoirs and outlets.
using MatchedRule = std::vector<std::vector<const OutletRule*>>;

// Refers to `rule`. Throws InputError with the mistakes of find_mistakes().
[[nodiscard]] MatchedRule matched_rule(const Rule& rule, const System& system);

// Equal for two rules that operate `system` alike, figure for figure. Throws as above.
[[nodiscard]] std::string fingerprint(const Rule& rule, const System& system);

// operate() without the last resort, which is what the kernel computes.
[[nodiscard]] Solution operate_as_kernel(const System& system, const Rule& rule);

// The series that IndexWeights::price weighs.
[[nodiscard]] const Series& price_of(const Outlet& outlet);

}  // namespace gsa_res
