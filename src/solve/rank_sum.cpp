#include "gsa_res/solve/rank_sum.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace gsa_res {
namespace {

// Twice the rank, so that the mean rank that tied values share is a whole number too.
std::size_t doubled_rank(const std::vector<double>& sorted, double value) {
  const auto [from, to] = std::equal_range(sorted.begin(), sorted.end(), value);
  return static_cast<std::size_t>((from - sorted.begin()) + (to - sorted.begin()) + 1);
}

// The share of the ways to pick `count` ranks whose sum is `distance` or more from its mean.
double exact_p(const std::vector<std::size_t>& ranks, std::size_t count, double distance) {
  const std::size_t most = 2 * ranks.size() * count;
  std::vector<std::vector<double>> ways(count + 1, std::vector<double>(most + 1, 0));
  ways[0][0] = 1;
  for (const std::size_t rank : ranks) {
    for (std::size_t picked = count; picked > 0; --picked) {
      for (std::size_t sum = rank; sum <= most; ++sum) {
        ways[picked][sum] += ways[picked - 1][sum - rank];
      }
    }
  }
  const auto mean = static_cast<double>(count * (ranks.size() + 1));
  double extreme = 0;
  for (std::size_t sum = 0; sum <= most; ++sum) {
    if (std::abs(static_cast<double>(sum) - mean) >= distance) extreme += ways[count][sum];
  }
  return extreme / std::accumulate(ways[count].begin(), ways[count].end(), 0.0);
}

// The variance comes from the ranks as they are, which is the correction for ties.
double normal_p(const std::vector<std::size_t>& ranks, double pairs, double distance) {
  const auto total = static_cast<double>(ranks.size());
  double squares = 0;
  for (const std::size_t rank : ranks)
    squares += std::pow(static_cast<double>(rank) - total - 1, 2);
  if (distance <= 1) return 1;
  const double variance = pairs * squares / (total * (total - 1));
  return std::erfc((distance - 1) / std::sqrt(2 * variance));
}

}  // namespace

RankSum rank_sum_test(std::span<const double> first, std::span<const double> second) {
  if (first.empty() || second.empty()) return {};
  std::vector<double> sorted(first.begin(), first.end());
  sorted.insert(sorted.end(), second.begin(), second.end());
  std::ranges::sort(sorted);
  std::vector<std::size_t> ranks;
  ranks.reserve(sorted.size());
  for (const double value : sorted) ranks.push_back(doubled_rank(sorted, value));

  std::size_t sum = 0;
  for (const double value : first) sum += doubled_rank(sorted, value);
  const double u = static_cast<double>(sum - first.size() * (first.size() + 1)) / 2;
  const auto pairs = static_cast<double>(first.size() * second.size());
  const double distance = std::abs(2 * u - pairs);
  const bool exact = sorted.size() <= kMaxExactRankSum;
  const double p = exact ? exact_p(ranks, std::min(first.size(), second.size()), distance)
                         : normal_p(ranks, pairs, distance);
  return {u, u / pairs, p, exact};
}

}  // namespace gsa_res
