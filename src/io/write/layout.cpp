#include "io/write/layout.hpp"

#include <algorithm>
#include <numeric>

#include "io/write/unicode.hpp"

namespace gsa_res::output {
namespace {

constexpr std::size_t kLabelWidth = 11;
constexpr std::size_t kNamesWidth = 64;  // for a table's names together

using Widths = std::vector<std::size_t>;

std::size_t total(const Widths& widths, std::size_t count) {
  return std::accumulate(widths.begin(), widths.begin() + static_cast<std::ptrdiff_t>(count),
                         std::size_t{0});
}

Widths measure(Table& table) {
  Widths widths(table.header.size(), 0);
  for (Row& row : table.rows) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      row[c] = harmless(row[c]);
      widths[c] = std::max(widths[c], display_width(row[c]));
    }
  }
  const auto names_end = widths.begin() + static_cast<std::ptrdiff_t>(table.names);
  while (total(widths, table.names) > kNamesWidth) --*std::max_element(widths.begin(), names_end);
  if (table.even) {
    const std::size_t widest = *std::max_element(names_end, widths.end());
    const std::size_t numbers = widths.size() - table.names;
    if (total(widths, table.names) + numbers * widest + widths.size() - 1 <= kPageWidth) {
      std::fill(names_end, widths.end(), widest);
    }
  }
  return widths;
}

void add_cell(std::string& line, const std::string& text, std::size_t width, bool left) {
  const std::string shown = left ? clipped(text, width) : text;
  const std::string padding(width - display_width(shown), ' ');
  line += left ? shown + padding : padding + shown;
}

}  // namespace

std::string paragraph(std::string_view text, std::string_view lead) {
  const std::string whole = harmless(text);
  const std::size_t indent = display_width(lead);
  std::string result(lead);
  for (std::string_view rest = whole;;) {
    std::size_t end = fitting_bytes(rest, kPageWidth - indent);
    if (end < rest.size()) end = std::min(end, rest.rfind(' ', end));
    result.append(rest.substr(0, end)) += '\n';
    const std::size_t next = rest.find_first_not_of(' ', end);
    if (next == std::string_view::npos) return result;
    rest.remove_prefix(next);
    result.append(indent, ' ');
  }
}

std::string lay_out(const Facts& facts) {
  std::string text;
  for (const Fact& fact : facts) {
    std::string lead = fact.label;
    lead.resize(std::max(kLabelWidth, lead.size() + 1), ' ');
    text += paragraph(fact.text, lead);
  }
  return text;
}

std::string lay_out(Table table) {
  table.rows.insert(table.rows.begin(), table.header);
  const Widths widths = measure(table);
  const std::size_t columns = widths.size();
  // Columns are two spaces apart, or one if only that lets the table fit the page.
  const std::size_t snug = total(widths, columns) + columns - 1;
  const std::size_t gap = snug <= kPageWidth && snug + columns - 1 > kPageWidth ? 1 : 2;

  std::string text;
  std::size_t from = table.names;
  do {
    std::size_t used = total(widths, table.names) + gap * table.names - gap;
    std::size_t to = from;
    while (to < columns && (to == from || used + gap + widths[to] <= kPageWidth)) {
      used += gap + widths[to++];
    }
    if (!text.empty()) text += '\n';
    for (const Row& row : table.rows) {
      std::string line;
      for (std::size_t c = 0; c < to; ++c) {
        if (c >= table.names && c < from) continue;
        if (c > 0) line.append(gap, ' ');
        add_cell(line, row[c], widths[c], c < table.names);
      }
      text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
    }
    from = to;
  } while (from < columns);
  return text;
}

}  // namespace gsa_res::output
