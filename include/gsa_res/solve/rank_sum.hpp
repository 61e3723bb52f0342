// The Wilcoxon rank-sum (Mann-Whitney) test.
#pragma once

#include <cstddef>
#include <span>

namespace gsa_res {

// Up to this many values in the two samples together, the p-value is exact.
inline constexpr std::size_t kMaxExactRankSum = 60;

struct RankSum {
  double u = 0;              // the pairs in which the first sample is higher; a tie counts half
  double superiority = 0.5;  // u as a share of all pairs
  double p_value = 1;        // two-sided
  // Counted over every split of the values, ties included. Otherwise it comes from the normal
  // distribution, with corrections for ties and continuity.
  bool exact = true;
};

// Values may be infinite, but not NaN. An empty sample gives a p-value of 1.
[[nodiscard]] RankSum rank_sum_test(std::span<const double> first, std::span<const double> second);

}  // namespace gsa_res
