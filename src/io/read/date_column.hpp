#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/read/calendar.hpp"
#include "io/read/table.hpp"

namespace gsa_res::read {

struct DatedRow {
  Time time;
  std::size_t row = 0;
};

// A column of dates, read in one order throughout.
struct DateReading {
  std::string_view order;                   // such as "day first"
  std::vector<DatedRow> rows;               // those with a date, earliest first
  std::optional<std::size_t> first_unread;  // row
};

struct DateColumn {
  std::size_t column = 0;
  // Those that make dates of the most rows. There are several if, say, no day is past the 12th.
  std::vector<DateReading> readings;
  bool rivalled = false;  // another column holds dates too
};

// The table's dates: in one column, in two with the time of day, or in columns named year, month,
// day and hour. Years of two digits are placed around the horizon, if there is a `calendar`.
[[nodiscard]] std::optional<DateColumn> read_date_column(const Table& table,
                                                         const Calendar* calendar,
                                                         std::size_t periods);

[[nodiscard]] bool newest_first(const DateColumn& dates);

// The columns that hold dates or parts of them, and any other that is named for time.
[[nodiscard]] std::vector<std::size_t> time_columns(const Table& table);

// A column whose name says that it tells the time of a row.
[[nodiscard]] std::optional<std::size_t> column_named_for_time(const Table& table);

}  // namespace gsa_res::read
