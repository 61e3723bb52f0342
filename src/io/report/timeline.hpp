// Charts over a system's periods. Period t runs from x = t to x = t + 1.
#pragma once

#include <array>
#include <string>

#include "gsa_res/model/system.hpp"
#include "io/report/chart.hpp"

namespace gsa_res::output {

// Month m runs from x = m to x = m + 1.
[[nodiscard]] Axis month_axis();

// A horizon too long to draw period by period is gathered into spans, each drawn as its mean
// within the range of its values, against the widest of its limits.
class Timeline {
 public:
  explicit Timeline(const System& system);

  // Its periods are the months of the year.
  [[nodiscard]] static Timeline of_months() { return {}; }

  // A sentence on the spans; empty if each period is drawn.
  [[nodiscard]] std::string explanation() const;

  // Either `values` or the limits may be empty, and `min` by itself, which is then 0.
  // `colour` is a CSS class.
  [[nodiscard]] Chart flow(std::string title, const std::string& colour, const Series& values,
                           const Series& min, const Series& max) const;

  [[nodiscard]] Chart storage(std::string title, const Storage& limits, const Series& values) const;

  [[nodiscard]] Chart delivery(std::string title, const Series& target, const Series& flows) const;

  // Volumes against a guide curve or a flood threshold, with the misses marked. `start` is the
  // initial storage, and absent for a flow.
  [[nodiscard]] Chart against(std::string title, const Series& threshold, const Series& values,
                              const Series& misses_removed, std::optional<double> start) const;

  // Five percentiles, from the lowest up: two tints around the median. `start` is as above.
  [[nodiscard]] Chart band(std::string title, const std::string& colour,
                           const std::array<Series, 5>& percentiles,
                           std::optional<double> start) const;

  [[nodiscard]] Plot line(std::string css, const Series& values) const {
    return {std::move(css), trace(values, Take::kMean)};
  }

 private:
  Timeline() : periods_(kMonthsInYear), axis_(month_axis()) {}

  enum class Take { kLeast, kMean, kMost };

  // Steps for a flow, or a line from `start` through the ends of the periods for a storage.
  [[nodiscard]] Points trace(const Series& values, Take take,
                             std::optional<double> start = {}) const;

  [[nodiscard]] Chart within_limits(std::string title, const std::string& colour,
                                    const Series& values, const Series& min, const Series& max,
                                    std::optional<double> start, double least_top) const;

  std::size_t periods_;
  std::size_t span_ = 1;
  Axis axis_;
  double noise_ = kUnlimited;  // smaller values are rounding errors, and set no scale
};

}  // namespace gsa_res::output
