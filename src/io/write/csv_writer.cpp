#include "io/write/csv_writer.hpp"

#include <fmt/compile.h>

#include <array>
#include <cmath>
#include <utility>

namespace gsa_res::output {

void CsvWriter::columns(std::string_view names) {
  if (std::exchange(in_row_, true)) text_ += ',';
  text_ += names;
}

void CsvWriter::statistics(const Statistics& all) {
  if (all.feasible_runs == 0) return cells("", "", "", "", all.feasible_runs, "");
  cells(all.max, all.min, all.mean, all.scaled_sd, all.feasible_runs, all.best_at);
}

void CsvWriter::cell(std::string_view text) {
  columns("");
  if (text.empty()) return;
  // Quotes also keep readers from trimming spaces, skipping a comment or guessing a separator.
  const bool quoted = text.find_first_of(",\"\r\n\t;") != std::string_view::npos ||
                      text.front() == ' ' || text.front() == '#' || text.back() == ' ';
  if (quoted) text_ += '"';
  if (text.find_first_of("=+-@\t\r'") == 0) text_ += '\'';
  for (const char c : text) text_.append(c == '"' ? 2 : 1, c);
  if (quoted) text_ += '"';
}

void CsvWriter::cell(double number) {
  if (!std::isfinite(number)) return columns("");
  std::array<char, 32> digits{};
  const char* end = fmt::format_to(digits.data(), FMT_COMPILE("{}"), number + 0.0);
  columns({digits.data(), static_cast<std::size_t>(end - digits.data())});
}

void CsvWriter::cell(const std::optional<double>& number) { cell(number.value_or(kUnlimited)); }

}  // namespace gsa_res::output
