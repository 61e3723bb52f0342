#include "inflows/quantiles.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace gsa_res {
namespace {

// The curve reaches this score either way, which one month in about 4,000 passes.
constexpr double kFurthestScore = 3.5;
constexpr int kTailPoints = 4;

double normal_density(double z) { return std::exp(-0.5 * z * z) / std::sqrt(2 * std::numbers::pi); }

// The score of Hazen's plotting position. From 0, Newton's method cannot overshoot here.
double score_of_rank(double rank, std::size_t count) {
  const double share = (rank + 0.5) / static_cast<double>(count);
  double z = 0;
  for (int step = 0; step < 100; ++step) {
    const double change = (share - 0.5 * std::erfc(-z / std::numbers::sqrt2)) / normal_density(z);
    z += change;
    if (std::abs(change) < 1e-9) break;
  }
  return z;
}

// Each tail keeps the slope of the outer quarter of the values. Positive flows fall by that ratio
// and not by that amount, so they stay positive.
void add_tails(Curve& curve) {
  const Curve inner = curve;
  const std::size_t last = inner.value.size() - 1;
  const std::size_t quarter = std::max<std::size_t>(1, last / 4);
  const double edge = inner.storage[last];
  const double width = edge - inner.storage[last - quarter];
  const double least = inner.value[0];
  const double most = inner.value[last];
  for (int point = 1; edge < kFurthestScore && point <= kTailPoints; ++point) {
    const double beyond = (kFurthestScore - edge) * point / kTailPoints;
    double low = 0;
    if (least > 0) low = least * std::pow(least / inner.value[quarter], beyond / width);
    if (least < 0) low = least - (inner.value[quarter] - least) * beyond / width;
    const double high = most + (most - inner.value[last - quarter]) * beyond / width;
    curve.storage.insert(curve.storage.begin(), -edge - beyond);
    curve.value.insert(curve.value.begin(), low);
    curve.storage.push_back(edge + beyond);
    curve.value.push_back(most <= 0 ? std::min(high, 0.0) : high);
  }
}

// Scales the positive flows and the negative ones, each to the mean that they have in `values`.
void keep_mean(Curve& curve, const Series& values) {
  constexpr int kSteps = 400;
  constexpr double kStep = 4.5 / kSteps;
  for (const double sign : {1.0, -1.0}) {
    double wanted = 0;
    for (const double value : values) wanted += std::max(0.0, sign * value);
    wanted /= static_cast<double>(values.size());
    double expected = 0;
    for (int i = -kSteps; i <= kSteps; ++i) {
      expected += std::max(0.0, sign * curve.at(i * kStep)) * normal_density(i * kStep) * kStep;
    }
    for (double& value : curve.value) {
      if (sign * value > 0 && expected > 0) value *= wanted / expected;
    }
  }
}

}  // namespace

Series normal_scores(const Series& values, const Series& tie_breaks) {
  std::vector<std::pair<double, double>> keys;
  for (std::size_t i = 0; i < values.size(); ++i) keys.emplace_back(values[i], tie_breaks[i]);
  auto sorted = keys;
  std::ranges::sort(sorted);
  Series scores;
  for (const auto& key : keys) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), key);
    const auto ends = (first - sorted.begin()) + (last - sorted.begin()) - 1;
    scores.push_back(score_of_rank(0.5 * static_cast<double>(ends), values.size()));
  }
  if (sorted.front() == sorted.back()) return scores;
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(scores.begin(), scores.end(), 0.0) / count;
  for (double& score : scores) score -= mean;
  const double spread =
      std::sqrt(std::inner_product(scores.begin(), scores.end(), scores.begin(), 0.0) / count);
  for (double& score : scores) score /= spread;
  return scores;
}

Curve quantile_curve(Series values) {
  std::ranges::sort(values);
  if (values.front() == values.back()) return {{0}, {values.front()}};
  Curve curve{{}, values};
  for (std::size_t rank = 0; rank < values.size(); ++rank) {
    curve.storage.push_back(score_of_rank(static_cast<double>(rank), values.size()));
  }
  add_tails(curve);
  keep_mean(curve, values);
  return curve;
}

}  // namespace gsa_res
