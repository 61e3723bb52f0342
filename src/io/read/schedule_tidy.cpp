#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "io/read/name_index.hpp"
#include "io/read/schedule_layouts.hpp"
#include "io/read/table.hpp"

namespace gsa_res::read {
namespace {

constexpr std::string_view kDiversionPrefix = "diversion:";

std::string no_such_reservoir(const System& system, std::string_view name) {
  if (name.empty()) return "is blank, but must name a reservoir";
  return fmt::format("is {}, which is no reservoir of this system; {}", in_quotes(name),
                     advice(name, reservoir_names(system)));
}

class TidyReader {
 public:
  TidyReader(const System& system, const Grid& grid, std::size_t header, Diagnostics& diagnostics)
      : system_(system),
        reservoirs_(index_of(system)),
        table_(grid, header, [this](auto cell) { return reservoirs_.find(cell).has_value(); }),
        diagnostics_(diagnostics) {}

  std::optional<PartialSchedule> read() {
    const auto name = table_.find("reservoir");
    const auto release = table_.find("release");
    if (!name || !release) return std::nullopt;
    const auto period = table_.find("period");
    if (!period) throw InputError(table_.label(), R"(needs a column "period" beside "reservoir")");
    PartialSchedule partial = empty_partial_schedule(system_);
    const std::vector<Rows> rows = sort_rows(*name, *period);
    // A row that could not be placed would show again as a missing one.
    if (diagnostics_.failed()) return partial;

    const auto spill = table_.find("spill");
    const std::vector<std::size_t> diversions = diversion_columns();
    for (std::size_t k = 0; k < system_.size(); ++k) {
      if (!is_whole(k, rows[k])) continue;
      partial[k].outlets.front() = flows(rows[k], *release);
      if (spill && !all_blank(rows[k], *spill)) partial[k].spill = flows(rows[k], *spill);
      read_diversions(system_[k], rows[k], diversions, partial[k]);
    }
    return partial;
  }

 private:
  using Rows = std::vector<std::size_t>;  // one for each period
  static constexpr std::size_t kNoRow = SIZE_MAX;

  static NameIndex index_of(const System& system) {
    NameIndex index;
    for (std::size_t k = 0; k < system.size(); ++k) index.add(system[k].name, k);
    return index;
  }

  std::optional<std::size_t> period_of(std::size_t row, std::size_t column) {
    const auto number = table_.number(row, column, diagnostics_);
    if (!number) return std::nullopt;
    if (*number >= 1 && *number <= static_cast<double>(system_.periods()) &&
        *number == std::floor(*number)) {
      return static_cast<std::size_t>(*number) - 1;
    }
    diagnostics_.add(
        {table_.place(row, column),
         fmt::format("is {}, but the periods run from 1 to {}", *number, system_.periods())});
    return std::nullopt;
  }

  std::vector<Rows> sort_rows(std::size_t name, std::size_t period) {
    constexpr std::size_t kMostMisplaced = 5;
    std::vector<Rows> rows(system_.size(), Rows(system_.periods(), kNoRow));
    std::set<std::string_view> unknown;
    std::size_t misplaced = 0;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (misplaced == kMostMisplaced || diagnostics_.full()) break;
      const auto k = reservoirs_.find(table_.untrimmed(row, name));
      if (!k) {
        if (!unknown.insert(table_.cell(row, name)).second) continue;
        diagnostics_.add(
            {table_.place(row, name), no_such_reservoir(system_, table_.cell(row, name))});
        continue;
      }
      const auto t = period_of(row, period);
      if (t && rows[*k][*t] == kNoRow) {
        rows[*k][*t] = row;
        continue;
      }
      ++misplaced;
      if (!t) continue;
      diagnostics_.add(
          {table_.place(row, period),
           fmt::format("is a second row for {} in period {}, after the one on line {}",
                       reservoir_place(system_[*k].name), *t + 1, table_.line(rows[*k][*t]))});
    }
    return rows;
  }

  bool is_whole(std::size_t k, const Rows& rows) {
    const auto gap = std::ranges::find(rows, kNoRow);
    if (gap == rows.end()) return true;
    diagnostics_.add(
        {table_.label(),
         fmt::format("has no row for {} in period {}; it has {} of the {} periods",
                     reservoir_place(system_[k].name), gap - rows.begin() + 1,
                     std::ssize(rows) - std::ranges::count(rows, kNoRow), rows.size())});
    return false;
  }

  [[nodiscard]] std::vector<std::size_t> diversion_columns() const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table_.columns(); ++column) {
      if (folded(table_.names()[column]).starts_with(kDiversionPrefix)) columns.push_back(column);
    }
    return columns;
  }

  void read_diversions(const Reservoir& reservoir, const Rows& rows,
                       const std::vector<std::size_t>& columns, Outflows& outflows) {
    NameIndex outlets;
    for (std::size_t o = 1; o < reservoir.outlets.size(); ++o) {
      outlets.add(std::string(kDiversionPrefix) + reservoir.outlets[o].name, o);
    }
    for (const std::size_t column : columns) {
      if (all_blank(rows, column)) continue;
      const auto o = outlets.find(table_.untrimmed_name(column));
      Series values = flows(rows, column);
      if (o && outflows.outlets[*o].empty()) {
        outflows.outlets[*o] = std::move(values);
      } else if (o) {
        diagnostics_.add(
            {table_.place(rows.front(), column), "is in a second column of that name"});
      } else if (std::ranges::any_of(values, [](double flow) { return flow != 0; })) {
        diagnostics_.add({table_.place(rows.front(), column),
                          reservoir_place(reservoir.name) + " has no such diversion"});
      }
    }
  }

  [[nodiscard]] bool all_blank(const Rows& rows, std::size_t column) const {
    return std::ranges::all_of(rows,
                               [&](std::size_t row) { return table_.cell(row, column).empty(); });
  }

  Series flows(const Rows& rows, std::size_t column) {
    return table_.numbers(rows, column, diagnostics_).value_or(Series{});
  }

  const System& system_;
  NameIndex reservoirs_;
  Table table_;
  Diagnostics& diagnostics_;
};

}  // namespace

std::optional<PartialSchedule> read_tidy(const System& system, const Grid& grid,
                                         Diagnostics& diagnostics) {
  const auto header =
      find_header(grid, [](std::string_view cell) { return folded(cell) == "release"; });
  if (!header) return std::nullopt;
  return TidyReader(system, grid, *header, diagnostics).read();
}

}  // namespace gsa_res::read
