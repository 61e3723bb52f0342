#include "model/seasons.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace gsa_res {
namespace {

constexpr std::size_t kYearLength = 4;   // of "1990"
constexpr std::size_t kMonthLength = 7;  // of "1990-10"

// So that 365 days make a year, and 104 weeks two.
constexpr double kDaysThatMayLack = 3.5;

// From 1, or 0 if the date has none.
std::size_t written_month(const std::string& date) {
  if (date.size() < kMonthLength) return 0;
  return std::strtoul(date.c_str() + kYearLength + 1, nullptr, 10);
}

}  // namespace

bool has_calendar(const System& system) {
  const SystemSpec& spec = system.spec();
  const auto dated = [](const std::string& date) {
    return written_month(date) >= 1 && written_month(date) <= kMonthsInYear;
  };
  return spec.step_days > 0 && std::isfinite(spec.step_days) && !spec.dates.empty() &&
         std::ranges::all_of(spec.dates, dated) && std::ranges::is_sorted(spec.dates);
}

void require_calendar(const System& system, std::string_view purpose) {
  if (has_calendar(system)) return;
  throw InputError("calendar", fmt::format(R"(is missing, but {} needs the seasons; add one such )"
                                           R"(as {{"start": "1990-10", "step": "month"}})",
                                           purpose));
}

std::size_t month_of(const System& system, std::size_t t) {
  return written_month(system.spec().dates[t]) - 1;
}

double years_of(const System& system) {
  return static_cast<double>(system.periods()) * system.spec().step_days / kDaysInYear;
}

std::size_t whole_years(const System& system) {
  return static_cast<std::size_t>(years_of(system) + kDaysThatMayLack / kDaysInYear);
}

std::size_t periods_in(const System& system, std::size_t years) {
  const std::vector<std::string>& dates = system.spec().dates;
  if (years > whole_years(system)) return dates.size();
  const std::string anniversary = fmt::format(
      "{:04}{}", std::strtoul(dates[0].c_str(), nullptr, 10) + years, dates[0].substr(kYearLength));
  if (anniversary.size() > dates[0].size()) return dates.size();  // past the year 9999
  return static_cast<std::size_t>(std::ranges::lower_bound(dates, anniversary) - dates.begin());
}

std::string step_name(const System& system) {
  const double days = system.spec().step_days;
  if (days == kDaysInMonth) return "month";
  if (days == 7) return "week";
  if (days == 1) return "day";
  if (days == std::floor(days)) return fmt::format("{}d", days);
  const double hours = std::round(24 * days);
  return hours == 1 ? "hour" : fmt::format("{}h", hours);
}

std::vector<MonthSpan> month_spans(const System& system, std::size_t first, std::size_t last) {
  const std::vector<std::string>& dates = system.spec().dates;
  std::vector<MonthSpan> spans;
  for (std::size_t t = first; t < last; ++t) {
    if (t == first || dates[t].compare(0, kMonthLength, dates[t - 1], 0, kMonthLength) != 0) {
      spans.push_back({month_of(system, t), t});
    }
    ++spans.back().count;
  }
  return spans;
}

}  // namespace gsa_res
