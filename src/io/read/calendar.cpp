#include "io/read/calendar.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdint>

#include "io/read/keys.hpp"

namespace gsa_res::read {
namespace {

using namespace std::chrono;

constexpr int kLastYear = 9999;
constexpr int kLongestStep = 9999;
constexpr auto kSteps = name_list("month", "week", "day", "hour");

std::optional<Time> parse_start(std::string text) {
  constexpr std::string_view kDefaults = "0000-01-01T00:00:00";
  constexpr std::size_t kYearDigits = 4;
  if (text.size() < kYearDigits || text.size() > kDefaults.size() || text.size() % 3 != 1) {
    return std::nullopt;
  }
  text += kDefaults.substr(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool fits = is_digit(kDefaults[i]) ? is_digit(text[i]) : text[i] == kDefaults[i];
    if (!fits && !(kDefaults[i] == 'T' && text[i] == ' ')) return std::nullopt;
  }
  const auto at = [&](std::size_t i) { return std::stoi(text.substr(i)); };
  const year_month_day date = year(at(0)) / at(5) / at(8);
  if (!date.ok() || at(11) > 23 || at(14) > 59 || at(17) != 0) return std::nullopt;
  return sys_days(date) + hours(at(11)) + minutes(at(14));
}

std::optional<seconds> parse_step(std::string_view text) {
  if (text == "month") return seconds(0);
  if (text == "week") return weeks(1);
  if (text == "day") return days(1);
  if (text == "hour") return hours(1);
  int count = 0;
  const char* end = text.data() + text.size();
  const std::string_view unit(std::from_chars(text.data(), end, count).ptr, end);
  if (count < 1 || count > kLongestStep) return std::nullopt;
  if (unit == "d") return days(count);
  if (unit == "h") return hours(count);
  return std::nullopt;
}

}  // namespace

Time Calendar::start(std::size_t t) const {
  const auto count = static_cast<std::int64_t>(t);
  if (!monthly()) return origin + count * step;
  return sys_days(day_of(origin) + months(count)) + (origin - floor<days>(origin));
}

bool Calendar::holds(std::size_t periods) const {
  const auto count = static_cast<std::int64_t>(periods);
  return origin + count * (monthly() ? seconds(months(1)) : step) <=
         sys_days(year(kLastYear + 1) / 1 / 1);
}

std::vector<std::string> Calendar::dates(std::size_t periods) const {
  const bool with_clock = (step % days(1)).count() != 0;
  std::vector<std::string> result;
  result.reserve(periods);
  for (std::size_t t = 0; t < periods; ++t) result.push_back(iso(start(t), with_clock));
  return result;
}

year_month_day day_of(Time time) { return floor<days>(time); }

std::string iso(Time time, bool with_clock) {
  const year_month_day date = day_of(time);
  std::string text = fmt::format("{:04}-{:02}-{:02}", int{date.year()}, unsigned{date.month()},
                                 unsigned{date.day()});
  const auto clock = floor<minutes>(time - floor<days>(time)).count();
  if (with_clock || clock != 0) text += fmt::format("T{:02}:{:02}", clock / 60, clock % 60);
  return text;
}

std::optional<Calendar> read_calendar(const Field& field, std::size_t periods) {
  if (!field.object(keys::kCalendar)) return std::nullopt;
  std::optional<Time> origin;
  std::optional<seconds> step;
  if (const auto text = field.required("start").text()) {
    origin = parse_start(*text);
    if (!origin) field["start"].must_be("a date such as 1990-10, 1990-10-01 or 1990-10-01T06:00");
  }
  if (const auto text = field.required("step").text()) {
    step = parse_step(*text);
    if (!step) {
      field["step"].must_be("month, week, day, hour, or such as 30d or 6h" +
                            (nearest(*text, kSteps) ? "; " + advice(*text, kSteps) : ""));
    }
  }
  if (origin && step) {
    const Calendar calendar{*origin, *step};
    if (calendar.monthly() && day_of(*origin).day() > day(28)) {
      field["start"].must_be("on a day that every month has, since the step is a month");
    } else if (!calendar.holds(periods)) {
      field.fail(fmt::format("{} periods run past the limit of the year {}", periods, kLastYear));
    } else {
      return calendar;
    }
  }
  field.doubt();
  return std::nullopt;
}

}  // namespace gsa_res::read
