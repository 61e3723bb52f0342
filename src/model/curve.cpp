#include "gsa_res/model/curve.hpp"

#include <algorithm>

namespace gsa_res {
namespace {

std::size_t first_above(const std::vector<double>& points, double x) {
  return static_cast<std::size_t>(std::upper_bound(points.begin(), points.end(), x) -
                                  points.begin());
}

}  // namespace

double Curve::at(double x) const {
  if (empty()) return 0;
  const std::size_t i = first_above(storage, x);
  if (i == 0) return value.front();
  if (i == storage.size()) return value.back();
  const double slope = (value[i] - value[i - 1]) / (storage[i] - storage[i - 1]);
  return value[i - 1] + slope * (x - storage[i - 1]);
}

double Curve::chord(Interval span) const {
  return span.high > span.low ? (at(span.high) - at(span.low)) / (span.high - span.low) : 0;
}

Interval Curve::range(Interval span, double slope) const {
  const double left = at(span.low) - slope * span.low;
  const double right = at(span.high) - slope * span.high;
  Interval found{std::min(left, right), std::max(left, right)};
  if (empty()) return found;
  for (std::size_t i = first_above(storage, span.low); i < storage.size() && storage[i] < span.high;
       ++i) {
    const double y = value[i] - slope * storage[i];
    found = {std::min(found.low, y), std::max(found.high, y)};
  }
  return found;
}

}  // namespace gsa_res
