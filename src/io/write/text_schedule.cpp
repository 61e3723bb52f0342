// A schedule as two tables, with a row for each reservoir and a column for each period.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/write/formats.hpp"
#include "io/write/numbers.hpp"
#include "io/write/unicode.hpp"
#include "io/write/wording.hpp"

namespace gsa_res::output {
namespace {

constexpr std::size_t kMostPeriods = 24;
constexpr std::size_t kMostRows = 20;
constexpr std::size_t kNameWidth = 28;
constexpr int kDigits = 5;
constexpr std::size_t kGap = static_cast<std::size_t>(-1);

struct Line {
  std::string name;
  const Series* values = nullptr;
  double noise = 0;

  // 0 if the line holds nothing but rounding errors.
  [[nodiscard]] double largest() const {
    const double most = std::ranges::max(*values);
    return most > noise ? most : 0;
  }
};

// Indices below `count`: all of them, or the first and last of `room` around a kGap.
std::vector<std::size_t> abridged(std::size_t count, std::size_t room) {
  std::vector<std::size_t> shown;
  const std::size_t tail = count <= room ? 0 : room / 3;
  for (std::size_t i = 0; i < std::min(count, room - tail); ++i) shown.push_back(i);
  if (count > room) shown.push_back(kGap);
  for (std::size_t i = count - tail; i < count; ++i) shown.push_back(i);
  return shown;
}

// One power of ten for the table, and one count of decimals unless a row is too small for it.
class Digits {
 public:
  explicit Digits(const std::vector<Line>& lines) {
    for (const Line& line : lines) most_ = std::max(most_, line.largest());
    if (most_ >= 1e8 || (most_ > 0 && most_ < 0.1)) {
      exponent_ = 3 * static_cast<int>(std::floor(std::log10(most_) / 3));
    }
  }

  [[nodiscard]] int exponent() const { return exponent_; }

  [[nodiscard]] Row cells(const Line& line, const std::vector<std::size_t>& periods) const {
    const double unit = std::pow(10.0, exponent_);
    const int decimals = std::max(decimals_for(most_ / unit, kDigits),
                                  std::min(9, decimals_for(line.largest() / unit, 3)));
    Row row;
    for (const std::size_t t : periods) {
      row.push_back(t == kGap ? "..." : fixed((*line.values)[t] / unit, decimals));
    }
    return row;
  }

 private:
  double most_ = 0;
  int exponent_ = 0;
};

Table tabulate(const System& system, const std::vector<Line>& lines, const Digits& digits,
               std::size_t room) {
  const std::vector<std::size_t> periods = abridged(system.periods(), room);
  Table table{.header = {""}, .even = true};
  for (const std::size_t t : periods) {
    table.header.push_back(t == kGap ? "..." : period_label(system, t));
  }
  for (const std::size_t i : abridged(lines.size(), kMostRows)) {
    Row row = i == kGap ? Row(periods.size()) : digits.cells(lines[i], periods);
    row.insert(row.begin(), i == kGap ? "..." : clipped(lines[i].name, kNameWidth));
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::string titled_table(const System& system, std::string title, const std::vector<Line>& lines) {
  if (lines.empty()) return {};
  const Digits digits(lines);
  std::string unit = system.spec().volume_unit;
  if (digits.exponent() != 0) {
    unit = fmt::format("units of 1e{}{}{}", digits.exponent(), unit.empty() ? "" : " ", unit);
  }
  if (!unit.empty()) title += ", in " + unit;

  // A short horizon is shown whole, and a long one keeps the periods that fit in one block.
  const bool whole = system.periods() <= kMostPeriods;
  for (std::size_t room = whole ? kMostPeriods : 12;; --room) {
    const std::string text = lay_out(tabulate(system, lines, digits, room));
    if (whole || room == 3 || text.find("\n\n") == std::string::npos) {
      return '\n' + paragraph(title) + text;
    }
  }
}

}  // namespace

std::string schedule_text(const System& system, const Solution& solution) {
  std::vector<Line> flows;
  std::vector<Line> storages;
  for (std::size_t k = 0; k < system.size(); ++k) {
    const Outflows& outflows = solution.schedule[k];
    const std::string& name = system[k].name;
    const double noise = system.tolerance(k);
    for (std::size_t o = 0; o < outflows.outlets.size(); ++o) {
      flows.push_back({outlet_name(system, {k, o}), &outflows.outlets[o], noise});
    }
    const Line spill{name + " (spill)", &outflows.spill, noise};
    if (spill.largest() > 0) flows.push_back(spill);
    if (!system[k].junction)
      storages.push_back({name, &solution.simulation.reservoirs[k].storage, noise});
  }
  std::string text = titled_table(system, "Release in each period", flows) +
                     titled_table(system, "Storage at the end of each period", storages);
  if (system.periods() > kMostPeriods || flows.size() > kMostRows) {
    text += "\nThe tables are abridged; --format csv or --out DIR gives the whole schedule.\n";
  }
  return text;
}

}  // namespace gsa_res::output
