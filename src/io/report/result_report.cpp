// The page of one result.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "gsa_res/io/report.hpp"
#include "gsa_res/model/fingerprint.hpp"
#include "io/report/convergence.hpp"
#include "io/report/html.hpp"
#include "io/report/sections.hpp"
#include "io/write/argument_check.hpp"
#include "io/write/numbers.hpp"
#include "io/write/unicode.hpp"
#include "io/write/wording.hpp"

namespace gsa_res {
namespace {

using namespace output;

std::string scores_html(const Result& result) {
  if (!result.best && !result.bound) return {};
  const auto tile = [](std::string_view label, const std::string& value) {
    return fmt::format("<div>{}<b>{}</b></div>", label, value);
  };
  const std::optional<double> objective = result.objective();
  return element("div", "scores",
                 tile("Objective", objective ? grouped(score(objective)) : "none") +
                     tile("Bound: none can do better",
                          result.bound ? grouped(score(result.bound)) : "unknown") +
                     tile(result.bound == 0.0 ? "Gap, as a difference" : "Gap",
                          result.gap() ? gap_text(objective, result.bound) : "unknown"));
}

std::string verdict_html(const System& system, const Result& result, Facts facts) {
  for (const Conflict& conflict : result.conflicts) facts.push_back({"Conflict", conflict.message});
  for (Fact& fact : search_facts(result)) facts.push_back(std::move(fact));
  for (const std::string& note : result.notes) facts.push_back({"Note", note});
  std::string word(to_string(result.status));
  std::ranges::replace(word, '_', ' ');
  const std::string status = fmt::format("<b>{}{}</b> {}", upper_case(word.substr(0, 1)),
                                         word.substr(1), status_phrase(result));
  return element("p", "about", escaped(size_phrase(system))) +
         element("p", "about", escaped(system.spec().description)) +
         element("div", fmt::format("panel verdict {}", to_string(result.status)),
                 element("p", "status", status) + scores_html(result) + html_of(facts));
}

struct Share {
  const char* name;
  const char* colour;
  double volume;
};

std::string balance_side(const System& system, const char* title,
                         const std::vector<Share>& shares) {
  double total = 0;
  double drawn = 0;
  for (const Share& share : shares) {
    total += share.volume;
    drawn += std::max(0.0, share.volume);
  }
  std::string bar;
  Facts keys;
  const std::string& unit = system.spec().volume_unit;
  Table table{{"", unit.empty() ? "Volume" : unit}};
  const auto digits = [&](double volume) { return grouped(fixed(volume, decimals_for(drawn, 6))); };
  for (const Share& share : shares) {
    if (share.volume == 0) continue;
    table.rows.push_back({share.name, digits(share.volume)});
    if (share.volume < 0) continue;
    bar += fmt::format(R"(<i class="{}" style="flex:{:.2f}"></i>)", share.colour,
                       100 * share.volume / drawn);
    keys.push_back({fmt::format("area strong {}", share.colour), share.name});
  }
  table.rows.push_back({"Total", digits(total)});
  return element(
      "div", "",
      element("h3", "", title) + element("div", "bar", bar) + legend(keys) + html_of(table));
}

std::string balance_html(const System& system, const WaterBalance& balance) {
  const std::string in =
      balance_side(system, "In",
                   {{"Storage at the start", "blue", balance.initial_storage},
                    {"Inflow", "teal", balance.inflow},
                    {"In transit at the start", "violet", balance.initial_transit}});
  const std::string out =
      balance_side(system, "Out",
                   {{"Storage at the end", "blue", balance.final_storage},
                    {"Outflow", "teal", balance.outflow},
                    {"Evaporation", "gold", balance.evaporation},
                    {"Seepage and losses", "red", balance.losses},
                    {"In transit at the end", "violet", balance.final_transit}});
  return element("div", "panel sides", in + out) +
         remark(fmt::format("Totals for the whole network and horizon. In less out is {}.",
                            rounded(balance.error(), 2)));
}

std::string search_html(const Result& result) {
  const std::string charts = convergence_html(
      {{result.runs.size() > 1 ? "best run" : "the search", "blue", &result}}, Pace::kEvaluations);
  if (charts.empty()) return {};
  const bool refined = std::ranges::any_of(
      result.runs, [](const Run& run) { return run.search_objective.has_value(); });
  return element("div", "panel", charts) +
         remark(refined ? "Each line ends with the steps of refinement." : "");
}

std::string settings_html(const System& system, const Result& result) {
  Facts facts;
  for (const auto& [name, value] : result.parameters) facts.push_back({name, setting_text(value)});
  facts.push_back({"fingerprint", fingerprint(system)});
  return element("div", "panel settings", html_of(facts));
}

}  // namespace

std::string render_report(const System& system, const Result& result) {
  require_fit(system, result);
  std::vector<Section> sections{{"Network", network_html(system, result.conflicts)},
                                {"Reservoirs", reservoirs_html(system, result.best)}};
  Facts facts;
  if (const auto& best = result.best) {
    const Performance performance = assess(system, *best);
    facts = performance_facts(system, *best, performance);
    sections.push_back({"Demands", demands_html(system, *best, performance)});
    sections.push_back({"Guide curves and floods", soft_limits_html(system, *best, performance)});
    sections.push_back({"Energy", energy_html(system, *best)});
    sections.push_back({"Water balance", balance_html(system, performance.balance)});
  }
  sections.push_back({"Convergence", search_html(result)});
  sections.push_back({"Settings", settings_html(system, result)});
  return page(system.name(), verdict_html(system, result, std::move(facts)), sections);
}

}  // namespace gsa_res
