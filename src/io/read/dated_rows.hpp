#pragma once

#include <vector>

#include "io/read/date_column.hpp"

namespace gsa_res::read {

// Which rows of a table make up each period.
struct PeriodRows {
  std::vector<std::size_t> rows;  // in order of time, and evenly spaced within a period
  std::vector<std::size_t> ends;  // of each period's part of `rows`

  bool operator==(const PeriodRows&) const = default;
};

// The rows whose dates fall in each of `periods`. Throws InputError unless they cover every
// period without a gap or a repeat, and do so in only one way.
[[nodiscard]] PeriodRows rows_by_date(const Table& table, const DateColumn& dates,
                                      const Calendar& calendar, std::size_t periods,
                                      Diagnostics& diagnostics);

}  // namespace gsa_res::read
