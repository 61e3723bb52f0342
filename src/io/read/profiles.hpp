// Values that repeat every year: one for each month, or a curve through days of the year.
#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "io/read/calendar.hpp"

namespace gsa_res::read {

// The mean over the time from `from` up to `to` of twelve values from January.
[[nodiscard]] double monthly_mean(const Series& profile, Time from, Time to);

// Linear between its points, each of which lies at the start of its day. In a year without a 29
// February, that day's point lies at the end of the 28th.
class AnnualCurve {
 public:
  // Nothing if `field` has a mistake, which is reported.
  [[nodiscard]] static std::optional<AnnualCurve> read(const Field& field);

  // As the time is approached from before.
  [[nodiscard]] double at(Time time) const;
  [[nodiscard]] double mean(Time from, Time to) const;

 private:
  struct Point {
    std::chrono::month_day day;
    double value = 0;
  };
  struct Segment {
    Time from;
    Time to;
    double first = 0;
    double last = 0;

    [[nodiscard]] double at(Time time) const;
  };

  // The segment that starts at or before `time` and ends after it.
  [[nodiscard]] Segment segment_at(Time time) const;

  std::vector<Point> points_;  // in order, from January
};

}  // namespace gsa_res::read
