#include "model/rating.hpp"

#include <algorithm>
#include <cmath>

namespace gsa_res {
namespace {

// A curve that is this share of its height below its envelope is concave but for the rounding of
// its units.
constexpr double kConcaveWithin = 1e-12;

// A minimum flow that equals a point of the rating must not be lost to this much rounding.
constexpr double kRoundingOfFlow = 1e-14;

// A chord that is shorter than this share of its span would have a slope made of rounding errors.
constexpr double kShortestChord = 1e-9;

// A rating is checked before its defaults are filled in.
double factor_of(const Rating& rating, std::size_t t) {
  return rating.factor.empty() ? 1 : rating.factor[t];
}

// The ends of `span`, and the curve's points between them.
Series corners(const Curve& curve, Interval span) {
  Series points{span.low};
  for (const double x : curve.storage) {
    if (x > span.low && x < span.high) points.push_back(x);
  }
  if (span.high > span.low) points.push_back(span.high);
  return points;
}

Line through(const Curve& curve, double x, double slope) {
  return {curve.at(x) - slope * x, slope};
}

}  // namespace

double most_passed(const Rating& rating, std::size_t t, Interval span) {
  // The curve is flat beyond its last point, and its range needs a finite span.
  span.high = std::max(span.low, std::min(span.high, rating.curve.storage.back()));
  return factor_of(rating, t) * rating.curve.range(span).high;
}

std::optional<Interval> storages_that_pass(const Rating& rating, std::size_t t, double flow,
                                           Interval span) {
  if (flow <= 0) return span;
  const double needed = flow / factor_of(rating, t);
  const auto passes = [&](double x) {
    return rating.curve.at(x) >= needed * (1 - kRoundingOfFlow);
  };
  const Series points = corners(rating.curve, span);
  const auto first = std::ranges::find_if(points, passes);
  if (first == points.end()) return std::nullopt;
  const auto last = std::find_if(points.rbegin(), points.rend(), passes);
  const auto crossing = [&](double inside, double outside) {
    const double spare = std::max(0.0, rating.curve.at(inside) - needed);
    const double drop = rating.curve.at(inside) - rating.curve.at(outside);
    return inside + (outside - inside) * spare / drop;
  };
  return Interval{first == points.begin() ? *first : crossing(*first, *(first - 1)),
                  last == points.rbegin() ? *last : crossing(*last, *(last - 1))};
}

std::vector<Line> concave_envelope(const Curve& curve, Interval span) {
  Series hull;
  for (const double x : corners(curve, span)) {
    while (hull.size() > 1 &&
           curve.chord({hull[hull.size() - 2], hull.back()}) <= curve.chord({hull.back(), x})) {
      hull.pop_back();
    }
    hull.push_back(x);
  }
  if (hull.size() == 1) return {through(curve, span.low, 0)};
  std::vector<Line> lines;
  for (std::size_t i = 1; i < hull.size(); ++i) {
    lines.push_back(through(curve, hull[i], curve.chord({hull[i - 1], hull[i]})));
  }
  return lines;
}

bool is_concave(const Curve& curve, Interval span) {
  if (std::isinf(span.high)) span.high = 2 * std::max(span.low, curve.storage.back()) + 1;
  const std::vector<Line> lines = concave_envelope(curve, span);
  const double slack = kConcaveWithin * std::ranges::max(curve.value);
  return std::ranges::all_of(corners(curve, span), [&](double x) {
    return std::ranges::any_of(lines,
                               [&](const Line& line) { return line.at(x) <= curve.at(x) + slack; });
  });
}

std::vector<Line> lines_below(const Curve& curve, Interval span, double x) {
  const double near = kShortestChord * (span.high - span.low);
  double left = -kUnlimited;
  double right = kUnlimited;
  for (const double corner : corners(curve, span)) {
    if (corner < x - near) left = std::max(left, curve.chord({corner, x}));
    if (corner > x + near) right = std::min(right, curve.chord({x, corner}));
  }
  if (std::isinf(left)) left = std::isinf(right) ? 0 : right;
  if (std::isinf(right)) right = left;
  return {through(curve, x, left), through(curve, x, right)};
}

}  // namespace gsa_res
