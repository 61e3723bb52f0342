#include "io/report/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "io/report/sections.hpp"
#include "io/write/numbers.hpp"
#include "io/write/wording.hpp"

namespace gsa_res::output {
namespace {

// An upper limit this many times the largest value would flatten the chart, so it is left off.
constexpr double kFarLimit = 8;

bool is_monthly(const System& system) {
  return !system.spec().dates.empty() && period_label(system, 0).size() == 7;
}

std::size_t span_for(const System& system) {
  const std::size_t most = system.size() <= kManyReservoirs ? 240 : 100;
  const std::size_t span = (system.periods() + most - 1) / most;
  // Whole years, so that the seasons do not beat against the spans.
  return span > 3 && is_monthly(system) ? (span + 11) / 12 * 12 : span;
}

Axis numbered_axis(std::size_t periods) {
  const auto end = static_cast<double>(periods);
  Axis axis = round_ticks({1, std::max(2.0, end)}, 6, 1);
  std::erase_if(axis.ticks, [&](const Tick& tick) { return tick.at > end; });
  for (Tick& tick : axis.ticks) tick.at -= 0.5;
  axis.span = {0, end};
  return axis;
}

// Ticks where a year begins, or else a month, a day or any period: the first with enough of them.
Axis dated_axis(const std::vector<std::string>& dates) {
  Axis axis{{0, static_cast<double>(dates.size())}};
  for (const std::size_t length : {4U, 7U, 10U}) {
    axis.ticks.clear();
    for (std::size_t t = 1; t < dates.size(); ++t) {
      if (dates[t].compare(0, length, dates[t - 1], 0, length) == 0) continue;
      axis.ticks.push_back({static_cast<double>(t), dates[t].substr(0, length)});
    }
    if (axis.ticks.size() < 2) continue;
    const std::size_t most = length == 4 ? 6 : 3;
    std::size_t every = (axis.ticks.size() + most - 1) / most;
    std::size_t first = 0;
    if (length == 4) {
      const Axis round = round_ticks({0, static_cast<double>(axis.ticks.size())}, 6, 1);
      every = static_cast<std::size_t>(round.ticks[1].at);
      first = (every - std::strtoul(axis.ticks[0].label.c_str(), nullptr, 10) % every) % every;
    }
    std::vector<Tick> kept;
    for (std::size_t i = first; i < axis.ticks.size(); i += every) kept.push_back(axis.ticks[i]);
    axis.ticks = std::move(kept);
    return axis;
  }
  return numbered_axis(dates.size());
}

Points between(Points upper, const Points& lower) {
  upper.insert(upper.end(), lower.rbegin(), lower.rend());
  return upper;
}

double largest_finite(const Series& values) {
  double most = 0;
  for (const double value : values) {
    if (std::isfinite(value)) most = std::max(most, value);
  }
  return most;
}

}  // namespace

Axis month_axis() {
  Axis axis{{0, kMonthsInYear}};
  for (const std::string_view name : kMonthNames) {
    axis.ticks.push_back(
        {static_cast<double>(axis.ticks.size()) + 0.5, std::string(name.substr(0, 1))});
  }
  return axis;
}

Timeline::Timeline(const System& system)
    : periods_(system.periods()),
      span_(span_for(system)),
      axis_(system.spec().dates.empty() ? numbered_axis(periods_)
                                        : dated_axis(system.spec().dates)) {
  for (std::size_t k = 0; k < system.size(); ++k) noise_ = std::min(noise_, system.tolerance(k));
}

std::string Timeline::explanation() const {
  if (span_ == 1) return {};
  return fmt::format(
      "Each point is the mean of {}. The tint shows their range, and the limits are their widest.",
      grouped(counted(span_, "period")));
}

Points Timeline::trace(const Series& values, Take take, std::optional<double> start) const {
  Points points;
  for (std::size_t from = 0; from < values.size(); from += span_) {
    const auto part = std::span(values).subspan(from, std::min(span_, values.size() - from));
    const auto count = static_cast<double>(part.size());
    const auto [least, most] = std::ranges::minmax(part);
    double y = take == Take::kLeast ? least : most;
    if (take == Take::kMean) y = std::accumulate(part.begin(), part.end(), 0.0) / count;
    const auto x = static_cast<double>(from);
    if (span_ > 1) {
      if (from == 0) points.push_back({0, y});
      points.push_back({x + count / 2, y});
      if (from + span_ >= values.size()) points.push_back({x + count, y});
      continue;
    }
    if (!start || from == 0) points.push_back({x, start.value_or(y)});
    points.push_back({x + 1, y});
  }
  return points;
}

Chart Timeline::within_limits(std::string title, const std::string& colour, const Series& values,
                              const Series& min, const Series& max, std::optional<double> start,
                              double least_top) const {
  double top = std::max({least_top, largest_finite(values), largest_finite(min)});
  if (top < noise_) top = 0;
  // With no line to draw, there must be room to show what is allowed above the lower limit.
  if (values.empty() && std::isinf(max.front())) top *= 2;
  const double limit = largest_finite(max);
  if (limit <= kFarLimit * top || top == 0 || values.empty()) {
    top = std::max(top, limit);
  } else {
    const double reach = kFarLimit * top;
    for (const double each : max) {
      if (each <= reach) top = std::max(top, each);
    }
    title += fmt::format(" (upper limit {}, off the scale)", amount(limit));
  }
  const double least = values.empty() ? 0 : std::ranges::min(values);
  const double bottom = least < -noise_ ? least : 0;
  Chart chart{std::move(title), axis_, covering_axis({bottom, top})};

  const auto edge = [&](const Series& limits, Take take) {
    if (limits.empty()) return Points{{0, 0}, {axis_.span.high, 0}};
    return trace(limits, take, start ? std::optional(limits.front()) : std::nullopt);
  };
  if (!max.empty()) {
    const Points upper = edge(max, Take::kMost);
    const Points lower = edge(min, Take::kLeast);
    chart.plots.push_back({"area allowed", between(upper, lower)});
    if (std::ranges::min(max) <= chart.y.span.high) chart.plots.push_back({"line limit", upper});
    if (largest_finite(min) > 0) chart.plots.push_back({"line limit", lower});
  }
  if (span_ > 1) {
    chart.plots.push_back(
        {"area " + colour, between(trace(values, Take::kMost), trace(values, Take::kLeast))});
  }
  chart.plots.push_back({"line " + colour, trace(values, Take::kMean, start)});
  return chart;
}

Chart Timeline::flow(std::string title, const std::string& colour, const Series& values,
                     const Series& min, const Series& max) const {
  return within_limits(std::move(title), colour, values, min, max, std::nullopt, 0);
}

Chart Timeline::storage(std::string title, const Storage& limits, const Series& values) const {
  const double target = limits.final ? limits.final->volume : 0;
  Chart chart = within_limits(std::move(title), "blue", values, limits.min, limits.max,
                              limits.initial, std::max(limits.initial, target));
  chart.plots.push_back({"dot", {{0, limits.initial}}});
  if (limits.final) chart.plots.push_back({"dot", {{axis_.span.high, target}}});
  return chart;
}

Chart Timeline::delivery(std::string title, const Series& target, const Series& flows) const {
  Series met(flows.size());
  for (std::size_t t = 0; t < met.size(); ++t) met[t] = std::min(target[t], flows[t]);
  const Points wanted = trace(target, Take::kMean);
  const Points delivered = trace(flows, Take::kMean);
  const double demand = std::ranges::max(wanted, {}, &Point::y).y;
  const double most = std::ranges::max(delivered, {}, &Point::y).y;
  // A flood far above the demand would hide the shortfalls, which are what the chart is for.
  const bool flood = demand > 0 && most > 2 * demand;
  if (flood) title += fmt::format(" (up to {}, off the scale)", amount(most));
  return {std::move(title),
          axis_,
          covering_axis({0, flood ? 2 * demand : std::max(demand, most)}),
          {{"area teal", between(delivered, {{0, 0}, {axis_.span.high, 0}})},
           {"area strong red", between(wanted, trace(met, Take::kMean))},
           {"line teal", delivered},
           {"line bound", wanted}}};
}

Chart Timeline::against(std::string title, const Series& threshold, const Series& values,
                        const Series& misses_removed, std::optional<double> start) const {
  const auto line = [&](const Series& of, Take take) {
    return trace(of, take, start ? std::optional(of.front()) : std::nullopt);
  };
  const std::string colour = start ? "blue" : "teal";
  const double most = std::max(largest_finite(values), start.value_or(0));
  const double top = std::max(most, std::min(largest_finite(threshold), kFarLimit * most));
  Chart chart{std::move(title), axis_,
              covering_axis({0, top > 0 ? top : largest_finite(threshold)})};
  if (span_ > 1) {
    chart.plots.push_back(
        {"area " + colour, between(line(values, Take::kMost), line(values, Take::kLeast))});
  }
  chart.plots.push_back(
      {"area strong red", between(line(values, Take::kMean), line(misses_removed, Take::kMean))});
  chart.plots.push_back({"line " + colour, trace(values, Take::kMean, start)});
  chart.plots.push_back({"line bound", line(threshold, Take::kMean)});
  return chart;
}

Chart Timeline::band(std::string title, const std::string& colour,
                     const std::array<Series, 5>& percentiles, std::optional<double> start) const {
  std::array<Points, 5> lines;
  for (std::size_t i = 0; i < lines.size(); ++i)
    lines[i] = trace(percentiles[i], Take::kMean, start);
  return {std::move(title),
          axis_,
          covering_axis({std::min(0.0, std::ranges::min(lines[0], {}, &Point::y).y),
                         std::ranges::max(lines[4], {}, &Point::y).y}),
          {{"area " + colour, between(lines[4], lines[0])},
           {"area " + colour, between(lines[3], lines[1])},
           {"line " + colour, lines[2]}}};
}

}  // namespace gsa_res::output
