#include "io/read/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/read/date.hpp"
#include "io/read/number.hpp"
#include "io/read/units.hpp"

namespace gsa_res::read {
namespace {

constexpr auto kSummaries = name_list("total", "totals", "grandtotal", "subtotal", "sum", "mean",
                                      "average", "min", "max", "minimum", "maximum");
constexpr auto kMissing = name_list("", "na", "n/a", "nan", "null", "none", "missing");

bool looks_like_unit(std::string_view cell) {
  const std::string key = folded(cell);
  const auto named = [&](const Unit& unit) { return folded(unit.name) == key; };
  if (cell.starts_with("---") || cell.starts_with("===")) return true;
  if (is_among(key, kMissing) || cell.starts_with('#')) return false;
  return std::ranges::any_of(kUnits, named) || cell.starts_with('[') || cell.starts_with('(') ||
         cell.find('/') != std::string_view::npos || key == "unit" || key == "units";
}

}  // namespace

Table::Table(const Grid& grid, std::size_t header, const NameTest& is_data)
    : grid_(grid), header_(header), marks_(grid.size(header)) {
  for (std::size_t column = 0; column < grid.size(header); ++column) {
    names_.push_back(heading(grid, header, column));
  }
  rows_.reserve(grid.rows() - header);
  const auto vouched = [&](std::size_t row) { return is_data && is_data(grid.untrimmed(row, 0)); };
  for (std::size_t row = header + 1; row < grid.rows(); ++row) {
    const bool aside =
        grid.is_comment(row) || repeats_header(row) || (rows_.empty() && holds_units(row));
    if (!aside || vouched(row)) rows_.push_back(row);
  }
  while (!rows_.empty() && is_footer(rows_.back()) && !vouched(rows_.back())) rows_.pop_back();
}

bool Table::holds_units(std::size_t grid_row) const {
  bool unit = false;
  bool only_dashes = columns() > 1;  // alone, a dash would be a missing value
  for (std::size_t column = 0; column < grid_.size(grid_row); ++column) {
    const std::string_view cell = grid_.cell(grid_row, column);
    if (is_value(cell)) return false;
    unit = unit || looks_like_unit(cell);
    only_dashes = only_dashes && (cell.empty() || cell == "-");
  }
  return unit || only_dashes;
}

std::optional<std::size_t> Table::doubtful_units() const {
  for (std::size_t row = header_ + 1; !rows_.empty() && row < rows_.front(); ++row) {
    bool known = grid_.is_comment(row) || !holds_units(row);
    for (std::size_t column = 0; column < grid_.size(row); ++column) {
      const std::string_view cell = grid_.cell(row, column);
      const std::string key = folded(
          cell.starts_with('[') || cell.starts_with('(') ? cell.substr(1, cell.size() - 2) : cell);
      known =
          known || cell.starts_with("---") ||
          std::ranges::any_of(kUnits, [&](const Unit& unit) { return folded(unit.name) == key; });
    }
    if (!known) return grid_.line(row);
  }
  return std::nullopt;
}

bool Table::is_footer(std::size_t grid_row) const {
  const std::string_view first = grid_.cell(grid_row, 0);
  std::string key = folded(first);
  if (key.ends_with(':')) key.pop_back();
  if (is_among(key, kSummaries)) return true;
  // A note is a sentence on its own; a lone word may be a slip in a row that is needed.
  return grid_.width(grid_row) == 1 && first.find(' ') != std::string_view::npos &&
         !is_digit(first.front()) && !is_value(first);
}

bool Table::repeats_header(std::size_t grid_row) const {
  for (std::size_t column = 0; column < columns(); ++column) {
    if (grid_.cell(grid_row, column) != names_[column]) return false;
  }
  return !std::ranges::all_of(names_, is_value);
}

std::string Table::place(std::size_t row, std::size_t column) const {
  return fmt::format("{} ({})", grid_.place(rows_[row], column), in_quotes(names_[column]));
}

std::optional<std::size_t> Table::find(std::string_view name) const {
  const std::string key = folded(name);
  for (const bool exact : {true, false}) {
    std::optional<std::size_t> found;
    for (std::size_t column = 0; column < columns(); ++column) {
      const bool same = exact ? grid_.cell(header_, column) == name
                              : !key.empty() && folded(names_[column]) == key;
      if (same && found) {
        throw InputError(grid_.place(header_, column),
                         fmt::format("is a second column named {}; rename one", in_quotes(name)));
      }
      if (same) found = column;
    }
    if (found) return found;
  }
  return std::nullopt;
}

char Table::mark_of_all_columns() {
  if (common_mark_) return *common_mark_;
  MarkEvidence evidence;
  for (const std::size_t row : rows_) {
    for (std::size_t column = 0; column < grid_.size(row); ++column) {
      const std::string_view cell = grid_.cell(row, column);
      if (column > 0 || !is_date(cell)) evidence.add(cell);  // 10.1990 is no decimal
    }
  }
  const bool agreed = (evidence.point > 0) != (evidence.comma > 0);
  return common_mark_.emplace(!agreed ? '\0' : evidence.point > 0 ? '.' : ',');
}

// The column decides if it can, then the other columns, then the habits of the separator's users.
char Table::find_mark(std::size_t column, Diagnostics& diagnostics) {
  MarkEvidence own;
  for (std::size_t row = 0; row < rows(); ++row) own.add(cell(row, column));
  const char separator = grid_.separator();
  const std::string where = fmt::format("{}, column {}", label(), in_quotes(names_[column]));
  char mark = own.comma > own.point ? ',' : '.';
  if (own.point + own.comma == 0 && (own.open_comma || (own.open_point && separator != ','))) {
    mark = mark_of_all_columns();
    if (mark == 0 && !own.open_comma && separator != ';') {
      diagnostics.warn(where,
                       "numbers such as 1.234 are read with a decimal point, not as thousands");
      return '.';
    }
  }
  if (mark == ',' && own.open_point && !own.both_marks) {
    diagnostics.warn(where,
                     "numbers such as 1.234 are read as thousands, as others have decimal commas");
  }
  if (mark == '.' && own.open_comma && !own.both_marks) {
    diagnostics.warn(where,
                     "numbers such as 1,234 are read as thousands, as others have decimal points");
  }
  return mark;
}

std::optional<std::vector<double>> Table::numbers(const std::vector<std::size_t>& rows,
                                                  std::size_t column, Diagnostics& diagnostics) {
  constexpr std::size_t kMostReported = 3;
  std::vector<double> values;
  values.reserve(rows.size());
  std::size_t wrong = 0;
  for (const std::size_t row : rows) {
    if (const auto value = number(row, column, diagnostics)) {
      values.push_back(*value);
    } else if (++wrong == kMostReported) {
      break;
    }
  }
  if (wrong > 0) return std::nullopt;
  return values;
}

std::optional<double> Table::number(std::size_t row, std::size_t column, Diagnostics& diagnostics) {
  const auto refuse = [&](std::string cause) {
    diagnostics.add({place(row, column), std::move(cause)});
    return std::nullopt;
  };
  if (grid_.size(rows_[row]) > columns() && grid_.width(rows_[row]) > columns()) {
    return refuse(
        fmt::format("its row has {} cells, but the header has {}; a number with a comma "
                    "in it needs quotes, or semicolons between the cells",
                    grid_.width(rows_[row]), columns()));
  }
  std::optional<char>& known = marks_[column];
  const char mark = known ? *known : known.emplace(find_mark(column, diagnostics));
  const std::string_view text = cell(row, column);
  const std::optional<double> value = parse_number(text, mark == 0 ? '.' : mark);
  if (text.empty()) return refuse("is blank, but a number is needed");
  if (!value && is_number(text)) {
    return refuse(fmt::format("is {}, but other numbers in its column have a decimal {}",
                              in_quotes(text), mark == ',' ? "comma" : "point"));
  }
  if (!value) return refuse(fmt::format("is {}, but must be a number", in_quotes(text)));
  if (mark == 0 && value != parse_number(text, ',')) {
    return refuse(
        fmt::format("is {}, which may have decimals or thousands; save the file without "
                    "thousands separators, or with other than three decimals",
                    in_quotes(text)));
  }
  if (std::abs(*value) <= kMaxMagnitude) return value;
  return refuse(fmt::format("is {}, but must be within {} of zero", *value, kMaxMagnitude));
}

}  // namespace gsa_res::read
