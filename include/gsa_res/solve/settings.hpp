#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "gsa_res/model/error.hpp"

namespace gsa_res {

inline constexpr std::size_t kMaxPopulation = 10'000;
inline constexpr std::size_t kMaxIterations = 1'000'000'000;

// Search settings that a person chose, in a `gsa` block or by flags. The rest are derived.
struct SearchSettings {
  std::optional<std::size_t> population;
  std::optional<std::size_t> iterations;
  std::optional<double> g0;
  std::optional<double> alpha;
  std::optional<double> r_power;
  std::optional<double> penalty;
};

// A system file's `gsa` block.
struct GsaBlock {
  std::optional<SearchSettings> releases;  // form I
  std::optional<SearchSettings> storages;  // form II
};

// Each mistake's place is the bare key, such as "r_power".
[[nodiscard]] std::vector<Mistake> find_mistakes(const SearchSettings& settings);

}  // namespace gsa_res
