// The page of a rule's simulation.
#include <fmt/format.h>

#include "io/report/html.hpp"
#include "io/report/sections.hpp"
#include "io/report/timeline.hpp"
#include "io/write/argument_check.hpp"
#include "io/write/rule_formats.hpp"
#include "io/write/text_parts.hpp"
#include "io/write/wording.hpp"

namespace gsa_res {
namespace output {
namespace {

std::array<Series, kPercentiles.size()> by_percentile(const std::vector<Percentiles>& band) {
  std::array<Series, kPercentiles.size()> series;
  for (const Percentiles& each : band) {
    for (std::size_t i = 0; i < each.size(); ++i) series[i].push_back(each[i]);
  }
  return series;
}

std::string band_title(const System& system, const Band& band) {
  const Reservoir& reservoir = system[band.reservoir];
  if (!band.outlet) return with_unit(system, "Storage");
  if (*band.outlet > 0)
    return with_unit(system, "Diversion " + reservoir.outlets[*band.outlet].name);
  return with_unit(system, reservoir.spill ? "Release and spill" : "Release");
}

std::string bands_html(const System& system, const std::vector<Band>& bands) {
  const Timeline timeline(system);
  const Timeline year = Timeline::of_months();
  std::vector<std::string> charts(std::min(system.size(), kMostDrawn));
  for (const Band& band : bands) {
    if (band.reservoir >= charts.size() || band.outlet >= kMostOutletsDrawn) continue;
    const std::string title = band_title(system, band);
    const char* colour = band.outlet ? "teal" : "blue";
    std::optional<double> start;
    if (!band.outlet) start = system[band.reservoir].storage.initial;
    std::string& html = charts[band.reservoir];
    html += html_of(timeline.band(title, colour, by_percentile(band.periods), start));
    if (band.months.empty()) continue;
    html += html_of(year.band(title + ", by month", colour, by_percentile(band.months), {}));
  }
  std::string cards;
  for (std::size_t k = 0; k < charts.size(); ++k) {
    cards += card(system[k].name, element("div", "charts", charts[k]), reservoir_anchor(k));
  }
  return legend({{"line blue", "median storage"},
                 {"line teal", "median flow a period"},
                 {"area medium grey", "the middle half of the members"},
                 {"area grey", "nine in ten of them"}}) +
         remark(
             timeline.explanation().empty()
                 ? ""
                 : "Through time, each point is a mean over several periods. bands.csv has each.") +
         element("div", "cards", cards);
}

std::string inflows_html(const System& system, const OperationResult& result) {
  if (result.statistics.empty()) return {};
  Table table = statistics_table(system, result);
  table.rows.resize(std::min(table.rows.size(), kMostDrawn));
  std::string charts;
  for (std::size_t k = 0; k < std::min(system.size(), kMostDrawn); ++k) {
    std::array<Series, kPercentiles.size()> band;
    Series record;
    for (const InflowStatistic& each : result.statistics) {
      if (each.reservoir != k || !each.name.starts_with("mean_in")) continue;
      const Percentiles levels{each.range.low, each.synthetic, each.synthetic, each.synthetic,
                               each.range.high};
      for (std::size_t i = 0; i < band.size(); ++i) band[i].push_back(levels[i]);
      record.push_back(each.record);
    }
    if (record.size() < kMonthsInYear) continue;
    const Timeline year = Timeline::of_months();
    Chart chart =
        year.band(with_unit(system, system[k].name + ": mean inflow a period"), "violet", band, {});
    chart.plots.push_back(year.line("line bound", record));
    charts += html_of(chart);
  }
  const std::string keys = legend({{"line bound", "record"},
                                   {"line violet", "synthetic"},
                                   {"area violet", "nine in ten members"}});
  return remark(
             "Each statistic is taken over one member at a time. The record should lie between "
             "the 5% and the 95% of the synthetic members in most rows.") +
         element("div", "panel", html_of(table)) +
         (charts.empty() ? "" : keys + element("div", "panel", element("div", "charts", charts))) +
         remark(R"(To read them in a system file: "inflow": {"csv": "inflows.csv", "members": )"
                R"("NAME:*"}, with the reservoir's name.)");
}

std::string breaches_html(const System& system, const std::vector<Violation>& violations) {
  if (violations.empty()) return {};
  Table table = violation_table(system, violations);
  table.rows.resize(std::min(table.rows.size(), kMostDrawn));
  return element("div", "panel", html_of(table)) +
         remark(violations.size() > kMostDrawn ? "simulation.json has the others." : "");
}

}  // namespace
}  // namespace output

std::string render_report(const System& system, const OperationResult& result) {
  using namespace output;
  require_fit(system, result);
  std::vector<Section> sections;
  Facts facts;
  std::string scores;
  if (const auto& solution = result.solution) {
    const Performance performance = assess(system, *solution);
    facts = performance_facts(system, *solution, performance);
    if (result.feasible()) scores = scores_html(solution->objective(), result.bound);
    sections = {{"Breaches", breaches_html(system, solution->simulation.violations)},
                {"Reservoirs", reservoirs_html(system, solution)}};
    add_performance(system, *solution, performance, sections);
  } else {
    sections = {{"Members", element("div", "panel", html_of(percentile_table(result)))},
                {"Storage and flow", bands_html(system, result.bands)},
                {"Synthetic inflows", inflows_html(system, result)}};
  }
  for (const std::string& note : result.notes) facts.push_back({"Note", note});
  sections.push_back({"Network", network_html(system, {})});
  sections.push_back({"Settings", settings_html(result.parameters, result.fingerprint)});
  const std::string word(to_string(status_of(result)));
  return page(system.name(),
              opening_html(system, word, word, operation_status_phrase(result), scores, facts),
              sections);
}

}  // namespace gsa_res
