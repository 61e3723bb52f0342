#include "io/read/header.hpp"

#include <algorithm>

namespace gsa_res::read {
namespace {

constexpr std::size_t kRowsSearched = 1000;
constexpr std::size_t kRowsThatConfirm = 3;

struct Candidate {
  std::size_t row = 0;
  std::size_t filled = 0;
  std::size_t values = 0;
  bool comment = false;
  bool wanted = false;
  bool wanted_word = false;  // a wanted name such as "12" may be a mere value

  [[nodiscard]] bool beats(const Candidate& earlier) const {
    if (!wanted_word) return false;
    if (comment != earlier.comment) return earlier.comment;
    return filled > earlier.filled || (filled == earlier.filled && values == 0);
  }
};

Candidate examine(const Grid& grid, std::size_t row, const NameTest& wanted) {
  Candidate candidate{.row = row, .comment = grid.is_comment(row)};
  for (std::size_t column = 0; column < grid.size(row); ++column) {
    const std::string_view name = heading(grid, row, column);
    if (name.empty()) continue;
    const bool value = is_value(name);
    ++candidate.filled;
    if (wanted(name) || (column == 0 && wanted(grid.cell(row, 0)))) {
      candidate.wanted = true;
      candidate.wanted_word = candidate.wanted_word || !value;
    }
    candidate.values += value ? 1 : 0;
  }
  return candidate;
}

}  // namespace

std::string_view heading(const Grid& grid, std::size_t row, std::size_t column) {
  const std::string_view cell = grid.cell(row, column);
  return column == 0 && cell.starts_with('#') ? trim(cell.substr(1)) : cell;
}

std::optional<std::size_t> find_header(const Grid& grid, const NameTest& wanted) {
  std::optional<Candidate> best;
  std::size_t confirmed = 0;
  for (std::size_t row = 0; row < std::min(grid.rows(), kRowsSearched); ++row) {
    const Candidate candidate = examine(grid, row, wanted);
    if (candidate.wanted && (!best || candidate.beats(*best))) {
      best = candidate;
      confirmed = 0;
    } else if (best && !candidate.comment && candidate.values > 0) {
      if (++confirmed == kRowsThatConfirm) break;
    }
  }
  if (!best) return std::nullopt;
  return best->row;
}

std::size_t likely_header(const Grid& grid) {
  return find_header(grid, [](std::string_view name) { return !is_value(name); }).value_or(0);
}

}  // namespace gsa_res::read
