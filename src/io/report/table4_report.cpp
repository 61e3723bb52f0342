// The page of Table 4 and of the paper's figures 8 to 11.
#include <fmt/format.h>

#include "gsa_res/io/report.hpp"
#include "io/report/convergence.hpp"
#include "io/report/html.hpp"
#include "io/write/numbers.hpp"
#include "io/write/unicode.hpp"
#include "io/write/wording.hpp"

namespace gsa_res {
namespace {

using namespace output;

// A method looks the same in every figure.
std::string css_of(const Result& result) {
  if (result.form == "II") return "violet dashed";
  if (result.algo == "ugsa") return "gold dotted";
  return result.algo == "pcgsa" ? "teal dashed" : "blue";
}

template <typename Choose>
std::string figure(const Table4& table, int number, const std::string& system,
                   std::string_view subject, const Choose& chosen) {
  std::vector<Contender> contenders;
  for (const Table4Cell& cell : table.cells) {
    const Result& result = cell.measured;
    if (cell.system != system || !chosen(result)) continue;
    contenders.push_back({upper_case(result.algo) + '-' + result.form, css_of(result), &result});
  }
  const std::string charts = convergence_html(contenders, Pace::kIterations);
  if (charts.empty()) return {};
  return card(fmt::format("Figure {}. The {}-reservoir system: {}", number, system, subject),
              charts);
}

std::string figures(const Table4& table, int first, std::string_view subject,
                    bool (*chosen)(const Result&)) {
  const std::string cards = figure(table, first, "four", subject, chosen) +
                            figure(table, first + 1, "ten", subject, chosen);
  if (cards.empty()) return {};
  return remark(
             "Numbered as in the paper, and drawn from the runs measured here. The bold line "
             "is each method's best run; a line starts at the first feasible schedule.") +
         cards;
}

}  // namespace

std::string render_report(const Table4& table) {
  std::string tables;
  for (const Table4Cell* cell : table4_systems(table)) {
    tables += card(
        fmt::format("System {}: bound {}, {} a method", cell->system, score(cell->measured.bound),
                    grouped(counted(cell->measured.runs.size(), "run"))),
        element("div", "paired", html_of(table4_table(table, cell->system))));
  }
  tables += remark(kTable4Legend);
  for (const std::string& note : table.notes) tables += element("p", "", escaped(note));

  std::string opening =
      element("p", "about",
              "Three variants of gravitational search, in two forms, on two benchmark "
              "systems, measured beside the published figures.");
  if (table.interrupted) opening += element("div", "panel verdict", kTable4Interrupted);
  return page("Table 4", opening,
              {{"Results", tables},
               {"Convergence by algorithm",
                figures(table, 8, "UGSA, PCGSA and FCGSA in form I",
                        [](const Result& result) { return result.form == "I"; })},
               {"Convergence by form",
                figures(table, 10, "FCGSA in forms I and II",
                        [](const Result& result) { return result.algo == "fcgsa"; })}});
}

}  // namespace gsa_res
