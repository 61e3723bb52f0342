#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "io/read/field.hpp"

namespace gsa_res::read {

// A date and time on a clock that has no zone and no summer time.
using Time = std::chrono::sys_seconds;

// Where the periods lie in time.
struct Calendar {
  Time origin;
  std::chrono::seconds step{0};  // 0: a calendar month

  [[nodiscard]] bool monthly() const { return step.count() == 0; }
  [[nodiscard]] double step_days() const {
    return monthly() ? kDaysInMonth : std::chrono::duration<double>(step) / std::chrono::days(1);
  }

  // Period t runs from start(t) up to start(t + 1).
  [[nodiscard]] Time start(std::size_t t) const;
  [[nodiscard]] std::chrono::seconds length(std::size_t t) const { return start(t + 1) - start(t); }

  // Whether so many periods end within the years of four digits. Nothing else here is defined
  // for periods that do not.
  [[nodiscard]] bool holds(std::size_t periods) const;

  // The start of each period, as SystemSpec::dates.
  [[nodiscard]] std::vector<std::string> dates(std::size_t periods) const;
};

[[nodiscard]] std::chrono::year_month_day day_of(Time time);

// 1990-10-01, or 1990-10-01T06:00 if `with_clock` or not at midnight.
[[nodiscard]] std::string iso(Time time, bool with_clock = false);

// Nothing if `field` is absent or has a mistake, which is reported.
[[nodiscard]] std::optional<Calendar> read_calendar(const Field& field, std::size_t periods);

}  // namespace gsa_res::read
