// The sections that follow the schedule through time: reservoirs, demands and energy.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/report/html.hpp"
#include "io/report/sections.hpp"
#include "io/report/timeline.hpp"
#include "io/write/numbers.hpp"
#include "io/write/wording.hpp"

namespace gsa_res::output {
namespace {

constexpr std::size_t kMostOutletsDrawn = 12;

std::string with_unit(const System& system, const std::string& title) {
  const std::string& unit = system.spec().volume_unit;
  return unit.empty() ? title : fmt::format("{}, {}", title, unit);
}

std::string left_out(std::size_t count, std::size_t drawn, std::string_view noun) {
  if (count <= drawn) return {};
  return remark(fmt::format("Not drawn: {}. schedule.csv has them all.",
                            counted(count - drawn, fmt::format("more {}", noun))));
}

// Two abreast, or three where that fills the rows.
std::string grid(const std::vector<Chart>& charts) {
  std::string html;
  for (const Chart& chart : charts) html += html_of(chart);
  return element("div", charts.size() % 3 == 0 ? "charts thirds" : "charts", html);
}

std::string reservoir_charts(const System& system, const Timeline& timeline, std::size_t k,
                             const std::optional<Solution>& solution) {
  const Reservoir& reservoir = system[k];
  const Series none;
  std::vector<Chart> charts;
  if (!reservoir.junction) {
    charts.push_back(
        timeline.storage(with_unit(system, "Storage"), reservoir.storage,
                         solution ? solution->simulation.reservoirs[k].storage : none));
  }
  for (std::size_t o = 0; o < std::min(reservoir.outlets.size(), kMostOutletsDrawn); ++o) {
    const Outlet& outlet = reservoir.outlets[o];
    charts.push_back(
        timeline.flow(with_unit(system, o == 0 ? "Release" : "Diversion " + outlet.name), "teal",
                      solution ? solution->schedule[k].outlets[o] : none, outlet.min, outlet.max));
  }
  if (!solution) {
    charts.push_back(
        timeline.flow(with_unit(system, "Local inflow"), "violet", reservoir.inflow, {}, {}));
  } else if (const Series& spill = solution->schedule[k].spill;
             std::ranges::max(spill) > system.tolerance(k)) {
    charts.push_back(timeline.flow(with_unit(system, "Spill"), "violet", spill, {}, {}));
  }
  return grid(charts) + left_out(reservoir.outlets.size(), kMostOutletsDrawn, "diversion");
}

std::string table_over_charts(const Table& table, const std::string& between_html,
                              const std::vector<Chart>& charts) {
  return element("div", "panel", html_of(table)) + between_html +
         element("div", "panel", grid(charts));
}

}  // namespace

std::string reservoirs_html(const System& system, const std::optional<Solution>& solution) {
  const Timeline timeline(system);
  std::string cards;
  for (std::size_t k = 0; k < std::min(system.size(), kMostDrawn); ++k) {
    cards +=
        card(system[k].name, reservoir_charts(system, timeline, k, solution), reservoir_anchor(k));
  }
  const bool small = system.periods() <= 24 || system.size() > kManyReservoirs;
  Facts keys{
      {"area allowed", "allowed"}, {"line limit", "limit"}, {"dot", "start, and end target"}};
  if (solution)
    keys.insert(keys.begin(), {{"line blue", "storage"}, {"line teal", "flow a period"}});
  return remark(solution ? "" : "There is no schedule, so the charts show only what was asked.") +
         legend(keys) + remark(timeline.explanation()) +
         element("div", small ? "cards narrow" : "cards", cards) +
         left_out(system.size(), kMostDrawn, "reservoir");
}

std::string demands_html(const System& system, const Solution& solution,
                         const Performance& performance) {
  if (performance.demands.empty()) return {};
  const Timeline timeline(system);
  Table table = demand_table(system, performance);
  table.rows.resize(std::min(table.rows.size(), kMostDrawn));
  std::vector<Chart> charts;
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const OutletId id = performance.demands[i].outlet;
    charts.push_back(timeline.delivery(with_unit(system, outlet_name(system, id)),
                                       system[id].demand->target,
                                       solution.schedule[id.reservoir].outlets[id.outlet]));
  }
  const std::string meaning = remark(fmt::format(
      "A period fails if it is short by more than {} of its target. Reliability is the share of "
      "periods that do not fail (time) or of the target that is delivered (volume). Resilience is "
      "the chance that a failure ends with the next period. Vulnerability is the worst shortfall "
      "in a spell of failures, on average.",
      percent(kFailureTolerance)));
  const std::string keys = legend(
      {{"line bound", "demand"}, {"line teal", "delivered"}, {"area strong red", "shortfall"}});
  return table_over_charts(table, meaning + keys, charts) +
         left_out(performance.demands.size(), kMostDrawn, "demand");
}

std::string energy_html(const System& system, const Solution& solution) {
  const Timeline timeline(system);
  Table table{{"Plant", "Energy, MWh", "Revenue", "Share of capacity"}};
  std::vector<Chart> charts;
  std::size_t plants = 0;
  for (std::size_t k = 0; k < system.size(); ++k) {
    for (std::size_t o = 0; o < system[k].outlets.size(); ++o) {
      const auto& plant = system[k].outlets[o].hydropower;
      if (!plant || ++plants > kMostDrawn) continue;
      const Series& energy = solution.simulation.reservoirs[k].energy[o];
      const Series& most = plant->max_energy;
      const double total = std::accumulate(energy.begin(), energy.end(), 0.0);
      const double capacity = std::accumulate(most.begin(), most.end(), 0.0);
      const std::string name = outlet_name(system, {k, o});
      table.rows.push_back(
          {name, amount(total),
           amount(std::inner_product(energy.begin(), energy.end(), plant->price.begin(), 0.0)),
           capacity > 0 && capacity < kUnlimited ? percent(total / capacity) : "-"});
      charts.push_back(timeline.flow(name + ", MWh", "gold", energy, {}, most));
    }
  }
  if (plants == 0) return {};
  return table_over_charts(table,
                           legend({{"line gold", "energy a period"}, {"line limit", "capacity"}}),
                           charts) +
         left_out(plants, kMostDrawn, "plant");
}

}  // namespace gsa_res::output
