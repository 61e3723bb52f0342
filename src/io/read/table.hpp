#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/read/diagnostics.hpp"
#include "io/read/header.hpp"

namespace gsa_res::read {

// The named columns and the rows of data under a header. Comments, a row of units, repeats of the
// header, and totals and notes at the foot are no data. Rows count from 0 at the first of data.
class Table {
 public:
  // `grid` must outlive the table. A row whose first cell passes `is_data` is always kept.
  Table(const Grid& grid, std::size_t header, const NameTest& is_data = {});

  [[nodiscard]] const std::string& label() const { return grid_.label(); }
  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t columns() const { return names_.size(); }
  [[nodiscard]] Names names() const { return names_; }
  [[nodiscard]] std::size_t line(std::size_t row) const { return grid_.line(rows_[row]); }

  // The line of a row that was left out as one of units, though it names none that is known.
  [[nodiscard]] std::optional<std::size_t> doubtful_units() const;

  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    return grid_.cell(rows_[row], column);
  }
  [[nodiscard]] std::string_view untrimmed(std::size_t row, std::size_t column) const {
    return grid_.untrimmed(rows_[row], column);
  }
  [[nodiscard]] std::string_view untrimmed_name(std::size_t column) const {
    return grid_.untrimmed(header_, column);
  }

  // Such as `flows.csv, line 7, column 2 ("inflow")`.
  [[nodiscard]] std::string place(std::size_t row, std::size_t column) const;

  // By its exact name, or else its folded one. Throws InputError if two columns have it.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;

  // The numbers in the given rows. Nothing if any is wrong; the first few such are reported.
  [[nodiscard]] std::optional<std::vector<double>> numbers(const std::vector<std::size_t>& rows,
                                                           std::size_t column,
                                                           Diagnostics& diagnostics);

  // Nothing, and a mistake in `diagnostics`, unless the cell is a number that can be read one way.
  [[nodiscard]] std::optional<double> number(std::size_t row, std::size_t column,
                                             Diagnostics& diagnostics);

 private:
  [[nodiscard]] bool holds_units(std::size_t grid_row) const;
  [[nodiscard]] bool is_footer(std::size_t grid_row) const;
  [[nodiscard]] bool repeats_header(std::size_t grid_row) const;
  char find_mark(std::size_t column, Diagnostics& diagnostics);
  char mark_of_all_columns();

  const Grid& grid_;
  std::size_t header_;
  std::vector<std::string_view> names_;
  std::vector<std::size_t> rows_;
  // Decimal marks, found when first needed; 0 where the file leaves it open.
  std::vector<std::optional<char>> marks_;
  std::optional<char> common_mark_;
};

}  // namespace gsa_res::read
