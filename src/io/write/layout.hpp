// Lays out labelled facts and tables, whose cells are already text, for a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace gsa_res::output {

inline constexpr std::size_t kPageWidth = 100;

struct Fact {
  std::string label;
  std::string text;
};
using Facts = std::vector<Fact>;

using Row = std::vector<std::string>;

struct Table {
  Row header;
  std::vector<Row> rows;  // each as long as the header
  std::size_t names = 1;  // so many columns on the left hold words; the rest hold numbers
  bool even = false;      // the columns of numbers share one width, if that fits a terminal
};

// Each of these makes users' text harmless and keeps within kPageWidth.

// Wrapped, with `lead` before the first line and as many spaces before the others.
[[nodiscard]] std::string paragraph(std::string_view text, std::string_view lead = {});

[[nodiscard]] std::string lay_out(const Facts& facts);

// Columns that do not fit go on below, with the names repeated.
[[nodiscard]] std::string lay_out(Table table);

}  // namespace gsa_res::output
