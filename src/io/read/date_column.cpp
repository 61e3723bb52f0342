#include "io/read/date_column.hpp"

#include <algorithm>
#include <utility>

#include "io/read/date.hpp"
#include "io/read/number.hpp"

namespace gsa_res::read {
namespace {

using namespace std::chrono;

constexpr std::size_t kRowsSampled = 20;
constexpr auto kTimeNames = name_list("date", "datetime", "timestamp", "time", "datum", "fecha",
                                      "ym", "month", "yearmonth", "week", "day", "period", "year");
constexpr std::array<std::pair<DateOrder, std::string_view>, 3> kOrders{
    {{DateOrder::kDayFirst, "day first"},
     {DateOrder::kMonthFirst, "month first"},
     {DateOrder::kYearFirst, "year first"}}};

// The columns that spell a row's date between them.
struct Source {
  std::vector<std::size_t> date;
  std::optional<std::size_t> clock;

  [[nodiscard]] std::optional<WrittenDate> read(const Table& table, std::size_t row) const {
    if (date.size() == 1 && !clock) return split_date(table.cell(row, date.front()));
    std::string text;
    for (const std::size_t column : date) text.append(table.cell(row, column)) += ' ';
    if (clock) text += table.cell(row, *clock);
    if (clock && text.find(':') == std::string::npos) text += ":00";
    return split_date(text);
  }
};

template <typename Test>
bool mostly(const Table& table, const Test& holds) {
  const std::size_t count = std::min(table.rows(), kRowsSampled);
  std::size_t passed = 0;
  for (std::size_t row = 0; row < count; ++row) passed += holds(row) ? 1U : 0U;
  return passed > 0 && 2 * passed >= count;
}

std::optional<std::size_t> named(const Table& table, Names keys) {
  for (const std::string_view key : keys) {
    for (std::size_t column = 0; column < table.columns(); ++column) {
      if (folded(table.names()[column]) == key) return column;
    }
  }
  return std::nullopt;
}

// A flow of 1990.10 or 35000 could pass for a date, so a number must be vouched for by the name
// of its column, or be all eight digits of a date in the first.
bool holds_dates(const Table& table, std::size_t column) {
  const std::string key = folded(table.names()[column]);
  const bool vouched =
      is_among(key, kTimeNames) || key.starts_with("date") || key.ends_with("date");
  return mostly(table, [&](std::size_t row) {
    const std::string_view cell = table.cell(row, column);
    const bool compact = column == 0 && cell.size() == 8 && std::ranges::all_of(cell, is_digit);
    return is_date(cell) && (vouched || compact || !is_number(cell));
  });
}

std::optional<std::size_t> clock_column(const Table& table, std::size_t date) {
  const auto column = named(table, name_list("time", "hour", "uhrzeit", "hora", "heure"));
  if (!column || *column == date || table.cell(0, date).find(':') != std::string_view::npos) {
    return std::nullopt;
  }
  const Source both{{date}, column};
  const bool sound =
      mostly(table, [&](std::size_t row) { return both.read(table, row).has_value(); });
  return sound ? column : std::nullopt;
}

std::optional<Source> find_source(const Table& table) {
  std::optional<std::size_t> column =
      named(table, name_list("date", "start", "startdate", "from", "begin"));
  if (column && !holds_dates(table, *column)) column.reset();
  for (std::size_t c = 0; !column && c < table.columns(); ++c) {
    if (holds_dates(table, c)) column = c;
  }
  if (column) return Source{{*column}, clock_column(table, *column)};

  const auto year = named(table, name_list("year", "yr", "yyyy", "jahr", "ano", "annee"));
  const auto month = named(table, name_list("month", "mon", "mo", "mm", "monat", "mes", "mois"));
  if (!year || !month) return std::nullopt;
  const auto day = named(table, name_list("day", "dd", "tag", "dia", "jour"));
  if (!day) return Source{{*year, *month}};
  return Source{{*year, *month, *day}, named(table, name_list("hour", "hh", "time"))};
}

struct Pass {
  DateReading reading;
  bool needs_order = false;
};

Pass read_in_order(const Table& table, const Source& source, DateOrder order, int near) {
  Pass pass;
  std::vector<DatedRow>& rows = pass.reading.rows;
  std::vector<minutes> offsets;
  std::optional<seconds> first_clock;
  bool one_clock = true;
  bool stamps_end = false;
  rows.reserve(table.rows());
  offsets.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::optional<WrittenDate> date = source.read(table, row);
    pass.needs_order = pass.needs_order || (date && date->needs_order());
    const std::optional<Time> time = date ? date->resolve(order, near) : std::nullopt;
    if (!date || !time) {
      if (!pass.reading.first_unread) pass.reading.first_unread = row;
      continue;
    }
    rows.push_back({*time, row});
    offsets.push_back(date->offset);
    if (!first_clock) first_clock = date->clock;
    one_clock = one_clock && date->clock == first_clock;
    stamps_end = stamps_end || date->clock == days(1);
  }
  // Summer time is undone where rows are hours apart; daily rows keep the day that they name.
  // A file that writes 24:00 stamps each row at the end of the time that it covers.
  const minutes winter = offsets.empty() ? minutes(0) : std::ranges::min(offsets);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!one_clock) rows[i].time -= offsets[i] - winter;
    if (stamps_end) rows[i].time -= seconds(1);
  }
  const auto earlier = [](const DatedRow& a, const DatedRow& b) {
    return a.time != b.time ? a.time < b.time : a.row < b.row;
  };
  if (!std::ranges::is_sorted(rows, earlier)) std::ranges::sort(rows, earlier);
  return pass;
}

}  // namespace

std::optional<DateColumn> read_date_column(const Table& table, const Calendar* calendar,
                                           std::size_t periods) {
  const std::optional<Source> source = find_source(table);
  if (!source) return std::nullopt;
  DateColumn dates{source->date.front()};
  for (std::size_t c = 0; source->date.size() == 1 && c < table.columns(); ++c) {
    dates.rivalled = dates.rivalled || (c != dates.column && holds_dates(table, c));
  }
  const int near = calendar != nullptr ? int{day_of(calendar->start(periods / 2)).year()} : 2000;
  std::size_t most = 1;
  for (const auto& [order, name] : kOrders) {
    Pass pass = read_in_order(table, *source, order, near);
    pass.reading.order = name;
    if (pass.reading.rows.size() > most) dates.readings.clear();
    most = std::max(most, pass.reading.rows.size());
    if (pass.reading.rows.size() == most) dates.readings.push_back(std::move(pass.reading));
    if (!pass.needs_order) break;
  }
  if (dates.readings.empty()) return std::nullopt;
  return dates;
}

bool newest_first(const DateColumn& dates) {
  return std::ranges::any_of(dates.readings, [](const DateReading& reading) {
    return reading.rows.size() > 1 &&
           std::ranges::is_sorted(reading.rows, std::greater{}, &DatedRow::row);
  });
}

std::vector<std::size_t> time_columns(const Table& table) {
  const Source source = find_source(table).value_or(Source{});
  std::vector<std::size_t> columns;
  for (std::size_t c = 0; c < table.columns(); ++c) {
    if (std::ranges::count(source.date, c) > 0 || c == source.clock ||
        is_among(folded(table.names()[c]), kTimeNames) || holds_dates(table, c)) {
      columns.push_back(c);
    }
  }
  return columns;
}

std::optional<std::size_t> column_named_for_time(const Table& table) {
  return named(table, kTimeNames);
}

}  // namespace gsa_res::read
