#include "io/read/members.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/read/date_column.hpp"

namespace gsa_res::read {
namespace {

using Columns = std::vector<CsvFiles::Column>;

// A star stands for any run of characters.
bool fits_pattern(std::string_view pattern, std::string_view name) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name;
  if (!name.starts_with(pattern.substr(0, star))) return false;
  name.remove_prefix(star);
  pattern.remove_prefix(star + 1);
  for (std::size_t next = 0; (next = pattern.find('*')) != std::string_view::npos;) {
    const std::size_t found = name.find(pattern.substr(0, next));
    if (found == std::string_view::npos) return false;
    name.remove_prefix(found + next);
    pattern.remove_prefix(next + 1);
  }
  return name.ends_with(pattern);
}

// As with one column, other spellings count only if no name is spelled exactly so.
Columns matching(Sheet& sheet, const std::string& pattern) {
  const Table& table = sheet.table;
  const std::vector<std::size_t> times = time_columns(table);
  Columns columns;
  for (const bool exact : {true, false}) {
    const std::string key = exact ? pattern : folded(pattern);
    for (std::size_t c = 0; c < table.columns(); ++c) {
      const std::string_view name = table.names()[c];
      if (name.empty() || std::ranges::count(times, c) > 0) continue;
      if (fits_pattern(key, exact ? std::string(name) : folded(name)))
        columns.push_back({&sheet, c});
    }
    if (!columns.empty()) break;
  }
  return columns;
}

Columns by_pattern(CsvFiles& files, const Field& file, const Field& members,
                   const std::string& pattern, Diagnostics& diagnostics) {
  const std::string key = folded(pattern);
  Sheet* sheet = files.sheet(
      file, [&](std::string_view name) { return fits_pattern(key, folded(name)); }, diagnostics);
  if (sheet == nullptr) return {};
  const Table& table = sheet->table;
  if (std::ranges::all_of(table.names(), is_value)) {
    members.fail(
        fmt::format("cannot be found: {} needs a row of names above its data", table.label()));
    return {};
  }
  Columns columns = matching(*sheet, pattern);
  if (columns.empty()) {
    members.fail(fmt::format("is {}, which matches no column of {}; {}", in_quotes(pattern),
                             table.label(), advice(pattern, table.names())));
  }
  return columns;
}

Columns by_list(CsvFiles& files, const Field& file, const Field& members, const Json::Array& list,
                Diagnostics& diagnostics) {
  Columns columns;
  std::set<std::pair<const Sheet*, std::size_t>> taken;
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Field entry(&list[i], fmt::format("{}, entry {}", members.place(), i + 1), "",
                      diagnostics);
    std::optional<CsvFiles::Column> column;
    if (entry.as<double>() == nullptr) {
      column = files.find(file, entry, diagnostics);
    } else if (Sheet* sheet = files.sheet(file, {}, diagnostics)) {
      if (const auto number = entry.whole(1, sheet->table.columns())) column = {sheet, *number - 1};
    }
    if (!column) return {};
    if (!taken.emplace(column->sheet, column->index).second) {
      entry.fail("names a column that is in the list already");
      return {};
    }
    columns.push_back(*column);
  }
  return columns;
}

}  // namespace

Columns find_members(CsvFiles& files, const Field& file, const Field& members,
                     Diagnostics& diagnostics) {
  if (const auto* pattern = members.as<std::string>(); pattern != nullptr && !pattern->empty()) {
    return by_pattern(files, file, members, *pattern, diagnostics);
  }
  if (const auto* list = members.as<Json::Array>(); list != nullptr && !list->empty()) {
    return by_list(files, file, members, *list, diagnostics);
  }
  members.must_be(R"(a list of columns, or a name or pattern such as "trace*")");
  return {};
}

}  // namespace gsa_res::read
