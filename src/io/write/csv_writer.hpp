#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>

#include "gsa_res/solve/result.hpp"

namespace gsa_res::output {

// CSV as in RFC 4180, but with plain newlines.
class CsvWriter {
 public:
  // Column names that need no quoting, with their commas.
  void columns(std::string_view names);

  template <typename... Cells>
  void cells(const Cells&... values) {
    (cell(values), ...);
  }

  template <typename... Cells>
  void row(const Cells&... values) {
    cells(values...);
    text_ += '\n';
    in_row_ = false;
  }

  // The cells of kStatisticsColumns; blank where no run is feasible.
  void statistics(const Statistics& all);

  [[nodiscard]] std::string take() { return std::move(text_); }

 private:
  // Text that a spreadsheet would take for a formula gets a leading apostrophe. So does text that
  // starts with one, so that a reader can always drop the first.
  void cell(std::string_view text);
  // The shortest digits that read back exactly; blank if not finite.
  void cell(double number);
  void cell(const std::optional<double>& number);
  void cell(std::unsigned_integral auto count) { columns(std::to_string(count)); }

  std::string text_;
  bool in_row_ = false;
};

inline constexpr std::string_view kStatisticsColumns =
    "max,min,mean,scaled_sd,feasible_runs,evaluations";

}  // namespace gsa_res::output
