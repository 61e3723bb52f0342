#include "io/read/csv_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/encoding.hpp"
#include "io/read/number.hpp"

namespace gsa_res::read {
namespace {

// Whether the dates, or else the numbers in a column named for time, fall from each row to the
// next.
bool runs_backwards(const Table& table, const std::optional<DateColumn>& dates) {
  if (table.rows() < 2) return false;
  if (dates) return newest_first(*dates);
  const auto column = column_named_for_time(table);
  for (std::size_t row = 1; column && row < table.rows(); ++row) {
    const auto value = parse_number(table.cell(row, *column), '.');
    if (!value || parse_number(table.cell(row - 1, *column), '.') != *value + 1) return false;
  }
  return column.has_value();
}

// The system has a calendar, but no dates could be read from the table. Warns that its rows are
// taken in order, or throws if a column is named as one of dates.
void mention_unread_dates(const Table& table, Diagnostics& diagnostics) {
  const std::size_t column = column_named_for_time(table).value_or(0);
  const std::string name = folded(table.names()[column]);
  const std::string_view first = table.cell(0, column);
  if (name.starts_with("date")) {
    throw InputError(table.place(0, column), fmt::format("is {}, but must be a date such as "
                                                         "1990-10 or 1990-10-01",
                                                         in_quotes(first)));
  }
  if (name == "month" || name == "year" || (table.columns() > 1 && !is_number(first))) {
    diagnostics.warn(table.label(),
                     fmt::format("column {} holds no full dates, so the first row is "
                                 "taken as period 1",
                                 in_quotes(table.names()[column])));
  } else if (table.columns() > 1 && name != "period") {
    diagnostics.warn(table.label(),
                     "no column of dates was found, so the first row is taken as period 1");
  }
}

PeriodRows first_rows(const Table& table, bool reversed, std::size_t periods,
                      Diagnostics& diagnostics) {
  if (table.rows() < periods) {
    throw InputError(table.label(),
                     fmt::format("has {} rows of data, but needs one for each of the {} periods",
                                 table.rows(), periods));
  }
  PeriodRows result;
  for (std::size_t t = 0; t < periods; ++t) {
    result.rows.push_back(reversed ? table.rows() - 1 - t : t);
    result.ends.push_back(t + 1);
  }
  if (reversed)
    diagnostics.warn(table.label(), "its rows run newest first, so are read from the last");
  if (const std::optional<std::size_t> line = table.doubtful_units()) {
    diagnostics.warn(table.label(),
                     fmt::format("line {} is taken for a row of units, and is left out", *line));
  }
  if (table.rows() == periods) return result;
  diagnostics.warn(table.label(), fmt::format("has {} rows of data, of which the first {} are used",
                                              table.rows(), periods));
  // In a table of one column a blank line may be a missing value, which shifts all that follow.
  for (std::size_t row = 1; table.columns() == 1 && row < periods; ++row) {
    if (table.line(row) == table.line(row - 1) + 1) continue;
    throw InputError(fmt::format("{}, line {}", table.label(), table.line(row - 1) + 1),
                     "holds no value, and may stand for a missing one; fill it in or remove it");
  }
  return result;
}

PeriodRows find_rows(const Table& table, const Calendar* calendar, std::size_t periods,
                     Diagnostics& diagnostics) {
  const std::optional<DateColumn> dates = read_date_column(table, calendar, periods);
  if (calendar != nullptr && dates && dates->rivalled) {
    diagnostics.warn(table.label(),
                     fmt::format("has several columns of dates; rows are found by {}",
                                 in_quotes(table.names()[dates->column])));
  }
  if (calendar != nullptr && dates)
    return rows_by_date(table, *dates, *calendar, periods, diagnostics);
  if (calendar != nullptr && table.rows() > 0) mention_unread_dates(table, diagnostics);
  return first_rows(table, runs_backwards(table, dates), periods, diagnostics);
}

// The row that holds the column's name. Headers already found are tried first, or a file with
// thousands of columns would be searched once for each.
std::size_t header_for(const Grid& grid, const std::string& name,
                       const std::map<std::size_t, Sheet>& known) {
  for (const auto& [header, sheet] : known) {
    if (sheet.table.columns() > 2 && is_among(name, sheet.table.names())) return header;
  }
  const std::string key = folded(name);
  const auto found = find_header(grid, [&](std::string_view cell) { return folded(cell) == key; });
  return found ? *found : likely_header(grid);
}

}  // namespace

const PeriodRows* Sheet::rows(const Calendar* calendar, std::size_t periods,
                              Diagnostics& diagnostics) {
  const auto [entry, fresh] = rows_.try_emplace(periods);
  std::optional<PeriodRows>& found = entry->second;
  try {
    if (fresh) found = find_rows(table, calendar, periods, diagnostics);
  } catch (const InputError& error) {
    diagnostics.add_all(error);
  }
  return found ? &*found : nullptr;
}

CsvFiles::File* CsvFiles::open(const Field& file, Diagnostics& diagnostics) {
  const auto path = file.text();
  if (path && path->empty()) file.must_be("the name of a file");
  if (!path || path->empty()) return nullptr;
  const std::string label = std::filesystem::path(*path).lexically_normal().string();
  const auto [entry, fresh] = files_.try_emplace(label);
  try {
    if (fresh) entry->second.grid = split_csv(decode(source_(*path), label, diagnostics), label);
  } catch (const InputError& error) {
    file.fail(error.what());
  }
  return entry->second.grid ? &entry->second : nullptr;
}

Sheet* CsvFiles::sheet(const Field& file, const NameTest& wanted, Diagnostics& diagnostics) {
  File* opened = open(file, diagnostics);
  if (opened == nullptr) return nullptr;
  const Grid& grid = *opened->grid;
  const auto found = wanted ? find_header(grid, wanted) : std::nullopt;
  const std::size_t header = found ? *found : likely_header(grid);
  return &opened->sheets.try_emplace(header, grid, header).first->second;
}

std::optional<CsvFiles::Column> CsvFiles::find(const Field& file, const Field& column,
                                               Diagnostics& diagnostics) {
  File* opened = open(file, diagnostics);
  const auto name = column.text();
  if (opened == nullptr || !name) return std::nullopt;

  const Grid& grid = *opened->grid;
  const std::size_t header = header_for(grid, *name, opened->sheets);
  Sheet& sheet = opened->sheets.try_emplace(header, grid, header).first->second;
  try {
    if (const auto index = sheet.table.find(*name)) return Column{&sheet, *index};
    column.fail(fmt::format("is {}, which is no column of {}; {}", in_quotes(*name), grid.label(),
                            std::ranges::all_of(sheet.table.names(), is_value)
                                ? "the file needs a row of names above its data"
                                : advice(*name, sheet.table.names())));
  } catch (const InputError& error) {
    diagnostics.add_all(error);
  }
  return std::nullopt;
}

}  // namespace gsa_res::read
