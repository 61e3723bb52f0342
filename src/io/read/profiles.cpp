#include "io/read/profiles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gsa_res::read {
namespace {

using namespace std::chrono;

constexpr std::size_t kDaysInLeapYear = 366;

std::optional<month_day> parse_day(std::string_view text) {
  if (text.size() != 5 || text[2] != '-' || std::ranges::count_if(text, is_digit) != 4) {
    return std::nullopt;
  }
  const auto number = [&](std::size_t at) {
    return static_cast<unsigned>(10 * (text[at] - '0') + (text[at + 1] - '0'));
  };
  const month_day date = month(number(0)) / day(number(3));
  return date.ok() ? std::optional(date) : std::nullopt;
}

double share_of(seconds part, seconds whole) {
  return static_cast<double>(part.count()) / static_cast<double>(whole.count());
}

}  // namespace

double monthly_mean(const Series& profile, Time from, Time to) {
  const seconds whole = to - from;
  double mean = 0;
  while (from < to) {
    const year_month_day date = day_of(from);
    const Time next = std::min<Time>(to, sys_days(date.year() / date.month() / last) + days(1));
    mean += share_of(next - from, whole) * profile[unsigned{date.month()} - 1];
    from = next;
  }
  return mean;
}

std::optional<AnnualCurve> AnnualCurve::read(const Field& field) {
  const auto* members = field.as<Json::Object>();
  if (members == nullptr || members->empty() || members->size() > kDaysInLeapYear) {
    field.must_be(
        R"(an object with values for 1 to 366 days, such as {"10-01": 975, "11-20": 400})");
    return std::nullopt;
  }
  AnnualCurve curve;
  for (const Json::Member& member : *members) {
    const std::optional<month_day> date = parse_day(member.key);
    if (!date || std::ranges::count(curve.points_, *date, &Point::day) > 0) {
      field.fail(
          fmt::format("has the key {}{}", in_quotes(member.key),
                      date ? " twice" : R"(, but each must be a month and day such as "10-01")"));
      return std::nullopt;
    }
    const std::optional<double> value = field[member.key].number();
    if (!value) return std::nullopt;
    curve.points_.push_back({*date, *value});
  }
  std::ranges::sort(curve.points_, [](const Point& a, const Point& b) { return a.day < b.day; });
  return curve;
}

double AnnualCurve::on(sys_days date) const {
  const year now = year_month_day(date).year();
  // A 29 February that does not exist converts to 1 March.
  const auto next = std::ranges::partition_point(
      points_, [&](const Point& point) { return sys_days(now / point.day) <= date; });
  const bool wraps_back = next == points_.begin();
  const bool wraps_on = next == points_.end();
  const Point& before = wraps_back ? points_.back() : *(next - 1);
  const Point& after = wraps_on ? points_.front() : *next;
  const sys_days from = (wraps_back ? now - years(1) : now) / before.day;
  const sys_days to = (wraps_on ? now + years(1) : now) / after.day;
  return std::lerp(before.value, after.value, share_of(date - from, to - from));
}

double AnnualCurve::mean(Time from, Time to) const {
  const seconds whole = to - from;
  // Summing the departures from one value keeps a flat stretch exact.
  const double base = on(floor<days>(from));
  double mean = base;
  while (from < to) {
    const sys_days date = floor<days>(from);
    const Time next = std::min<Time>(to, date + days(1));
    mean += share_of(next - from, whole) * (on(date) - base);
    from = next;
  }
  return mean;
}

}  // namespace gsa_res::read
