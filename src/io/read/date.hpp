// Dates as people write them. libstdc++ 12 has no chrono::parse, and strptime needs to be told
// the format and takes its month names from the locale.
#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string_view>

#include "io/read/calendar.hpp"

namespace gsa_res::read {

enum class DateOrder { kDayFirst, kMonthFirst, kYearFirst };

// The parts of a date, before it is known which is which.
struct WrittenDate {
  struct Part {
    int value = 0;
    int digits = 0;  // 0 for the name of a month
  };
  std::array<Part, 3> parts;
  std::size_t count = 0;
  std::chrono::seconds clock{0};   // up to 24:00
  std::chrono::minutes offset{0};  // from UTC

  // Whether the order of the parts must be settled from elsewhere, as in 03.08.2003.
  [[nodiscard]] bool needs_order() const;

  // The time as written, without the offset. A year of two digits is the one nearest `near`, and
  // a month without a day stands for its first.
  [[nodiscard]] std::optional<Time> resolve(DateOrder order, int near) const;
};

// A bare number counts if it is like 19901001 or 199010, or is a spreadsheet's count of days.
[[nodiscard]] std::optional<WrittenDate> split_date(std::string_view text);

// Whether the text is a date in some order.
[[nodiscard]] bool is_date(std::string_view text);

}  // namespace gsa_res::read
