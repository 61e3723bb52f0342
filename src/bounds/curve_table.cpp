#include "bounds/curve_table.hpp"

#include "gsa_res/model/system.hpp"

namespace gsa_res {

CurveTable::CurveTable(const Curve& curve) {
  const std::vector<double>& x = curve.storage;
  const std::vector<double>& y = curve.value;
  if (y.size() < 2) {
    first_segment = {0};
    end = {kUnlimited};
    intercept = {curve.at(0)};
    slope = {0};
    return;
  }
  span = {x.front(), x.back()};
  for (std::size_t i = 1; i < y.size(); ++i) {
    end.push_back(x[i]);
    slope.push_back((y[i] - y[i - 1]) / (x[i] - x[i - 1]));
    intercept.push_back(y[i - 1] - slope.back() * (x[i - 1] - span.low));
  }
  end.back() = kUnlimited;

  const std::size_t cells = 4 * y.size() + 64;
  cells_per_volume = static_cast<double>(cells) / (span.high - span.low);
  std::size_t segment = 0;
  for (std::size_t cell = 0; cell <= cells; ++cell) {
    // A cell begins this share early, in case rounding puts a storage in the cell after its own.
    constexpr double kEarly = 1e-6;
    const double start = span.low + (static_cast<double>(cell) - kEarly) / cells_per_volume;
    while (end[segment] <= start) ++segment;
    first_segment.push_back(static_cast<std::int64_t>(segment));
  }
}

}  // namespace gsa_res
