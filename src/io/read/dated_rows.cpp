#include "io/read/dated_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace gsa_res::read {
namespace {

using namespace std::chrono;

constexpr days kShortestMonth{28};
constexpr days kLongestMonth{31};

std::string spoken(seconds span) {
  constexpr std::array<std::pair<seconds, std::string_view>, 4> kSizes{
      {{days(1), "day"}, {hours(1), "hour"}, {minutes(1), "minute"}, {seconds(1), "second"}}};
  const auto& [size, name] =
      *std::ranges::find_if(kSizes, [&](const auto& each) { return span % each.first == 0s; });
  return fmt::format("{} {}{}", span / size, name, span == size ? "" : "s");
}

class Gatherer {
 public:
  Gatherer(const Table& table, std::size_t column, const DateReading& reading, Calendar calendar)
      : table_(table),
        column_(column),
        reading_(reading),
        rows_(reading.rows),
        calendar_(calendar) {
    // Bare dates name whole days, whatever the hour at which the system's days begin.
    const auto bare = [](const DatedRow& row) { return row.time == floor<days>(row.time); };
    if (calendar_.step % days(1) == 0s && std::ranges::all_of(rows_, bare)) {
      calendar_.origin = floor<days>(calendar_.origin);
    }
  }

  PeriodRows gather(std::size_t periods) {
    next_ = first_from(calendar_.start(0));
    const std::size_t past = first_from(calendar_.start(periods));
    // Rows outside the horizon count only where needed, so a record may change its spacing there.
    const seconds nearby = least_gap(next_ - std::min<std::size_t>(next_, 2), past + 2);
    const seconds spacing = past - next_ < 2 ? nearby : least_gap(next_, past);
    const bool finer = spacing < (calendar_.monthly() ? kShortestMonth : calendar_.step);
    const bool coarser = rows_.size() > 2 && nearby != seconds::max() &&
                         nearby > (calendar_.monthly() ? kLongestMonth : calendar_.step);
    PeriodRows result;
    result.rows.reserve(rows_.size() - next_);
    for (period_ = 0; period_ < periods; ++period_) {
      const seconds length = calendar_.length(period_);
      if (coarser || (finer && length % spacing != 0s)) refuse_spacing(coarser ? nearby : spacing);
      const seconds slot = finer ? spacing : length;
      const Time end = calendar_.start(period_ + 1);
      for (Time from = end - length; from < end; from += slot) {
        result.rows.push_back(take(from, from + slot, spacing));
      }
      result.ends.push_back(result.rows.size());
    }
    return result;
  }

  // How far the rows reached before they failed.
  [[nodiscard]] std::size_t periods_done() const { return period_; }

 private:
  [[nodiscard]] std::size_t first_from(Time time) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(rows_, time, {}, &DatedRow::time) -
                                    rows_.begin());
  }

  // seconds::max() if those rows have fewer than two times between them.
  [[nodiscard]] seconds least_gap(std::size_t first, std::size_t past) const {
    seconds least = seconds::max();
    for (std::size_t i = first + 1; i < std::min(rows_.size(), past); ++i) {
      const seconds gap = rows_[i].time - rows_[i - 1].time;
      if (gap > 0s) least = std::min(least, gap);
    }
    return least;
  }

  std::size_t take(Time from, Time to, seconds spacing) {
    const auto within = [&](std::size_t i) { return i < rows_.size() && rows_[i].time < to; };
    if (!within(next_)) refuse_gap(from, spacing);
    if (within(next_ + 1)) {
      throw InputError(table_.place(rows_[next_ + 1].row, column_),
                       fmt::format("is a second row for {}, after the one on line {}", iso(from),
                                   table_.line(rows_[next_].row)));
    }
    return rows_[next_++].row;
  }

  [[noreturn]] void refuse_spacing(seconds spacing) const {
    throw InputError(
        table_.label(),
        fmt::format("its rows are {} apart, and cannot be gathered into periods of {}; "
                    "give a row for each period, or rows that divide it evenly",
                    spoken(spacing), calendar_.monthly() ? "a month" : spoken(calendar_.step)));
  }

  [[noreturn]] void refuse_gap(Time from, seconds spacing) const {
    std::string cause = fmt::format("has no row for {}, in period {}", iso(from), period_ + 1);
    if (const auto row = reading_.first_unread) {
      cause += fmt::format("; line {} has {}, which is no date", table_.line(*row),
                           in_quotes(table_.cell(*row, column_)));
    } else if (next_ == 0 || next_ == rows_.size()) {
      cause += fmt::format("; its dates run from {} to {}", iso(rows_.front().time),
                           iso(rows_.back().time));
    } else if (spacing != seconds::max() && (spacing < kShortestMonth || !calendar_.monthly())) {
      cause += fmt::format("; its closest rows are {} apart", spoken(spacing));
    }
    throw InputError(table_.label(), cause);
  }

  const Table& table_;
  std::size_t column_;
  const DateReading& reading_;
  const std::vector<DatedRow>& rows_;
  Calendar calendar_;
  std::size_t next_ = 0;
  std::size_t period_ = 0;
};

}  // namespace

PeriodRows rows_by_date(const Table& table, const DateColumn& dates, const Calendar& calendar,
                        std::size_t periods, Diagnostics& diagnostics) {
  std::vector<std::pair<std::string_view, PeriodRows>> fits;
  std::vector<Mistake> likeliest;
  std::size_t furthest = 0;
  for (const DateReading& reading : dates.readings) {
    Gatherer gatherer(table, dates.column, reading, calendar);
    try {
      fits.emplace_back(reading.order, gatherer.gather(periods));
    } catch (const InputError& error) {
      if (!likeliest.empty() && gatherer.periods_done() <= furthest) continue;
      furthest = gatherer.periods_done();
      likeliest = error.mistakes();
      if (dates.readings.size() == 1) continue;
      likeliest.front().cause +=
          fmt::format(" (dates were read {}; to be sure of the order, write them as 2003-08-27)",
                      reading.order);
    }
  }
  if (fits.empty()) throw InputError(std::move(likeliest));
  for (const auto& [order, rows] : fits) {
    if (rows == fits.front().second) continue;
    throw InputError(table.label(), fmt::format("its dates can be read {} or {}, and both fit the "
                                                "calendar; write them as 2003-08-27",
                                                fits.front().first, order));
  }
  if (fits.size() < dates.readings.size()) {
    diagnostics.warn(table.label(),
                     fmt::format("dates are read {}, the only order that fits the calendar",
                                 fits.front().first));
  }
  return std::move(fits.front().second);
}

}  // namespace gsa_res::read
