#pragma once

#include <vector>

namespace gsa_res {

struct Interval {
  double low = 0;
  double high = 0;
};

// A function of storage: linear between its points and flat beyond them.
struct Curve {
  std::vector<double> storage;  // strictly rising
  std::vector<double> value;

  [[nodiscard]] bool empty() const { return value.empty(); }

  // 0 for an empty curve.
  [[nodiscard]] double at(double x) const;

  // The slope of the chord over `span`; 0 if that has no width.
  [[nodiscard]] double chord(Interval span) const;

  // The exact least and greatest of at(x) - slope * x over a finite `span`.
  [[nodiscard]] Interval range(Interval span, double slope = 0) const;
};

}  // namespace gsa_res
