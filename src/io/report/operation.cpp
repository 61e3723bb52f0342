// The sections that follow the schedule through time: reservoirs, demands, floods and energy.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/report/html.hpp"
#include "io/report/sections.hpp"
#include "io/report/timeline.hpp"
#include "io/write/numbers.hpp"
#include "io/write/wording.hpp"
#include "model/soft_limits.hpp"

namespace gsa_res::output {
namespace {

std::string left_out(std::size_t count, std::size_t drawn, std::string_view noun) {
  if (count <= drawn) return {};
  return remark(fmt::format("Not drawn: {}. schedule.csv has them all.",
                            grouped(counted(count - drawn, fmt::format("more {}", noun)))));
}

// Two abreast, or three where that fills the rows.
std::string grid(const std::vector<Chart>& charts) {
  std::string html;
  for (const Chart& chart : charts) html += html_of(chart);
  return element("div", charts.size() % 3 == 0 ? "charts thirds" : "charts", html);
}

// An outlet's upper limit. A rating is taken at the schedule's storages, or else at its best.
Series most_flows(const Network& network, const Arc& arc, const std::optional<Solution>& solution) {
  Series most;
  for (std::size_t t = 0; t < network.periods; ++t) {
    Interval start = network.starts(arc.from, t);
    if (solution && t > 0)
      start.low = start.high = volumes_of(*solution, network.storage(arc.from))[t - 1];
    most.push_back(arc.limits(t, start).high);
  }
  return most;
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
    const Network& network = Scenario(system).network;
    const std::string name =
        o == 0 ? "Release" : (outlet.pump ? "Pump " : "Diversion ") + outlet.name;
    charts.push_back(timeline.flow(with_unit(system, name), "teal",
                                   solution ? solution->schedule[k].outlets[o] : none, outlet.min,
                                   most_flows(network, network.outflows(k)[o], solution)));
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

std::string soft_limits_html(const System& system, const Solution& solution,
                             const Performance& performance) {
  if (performance.soft_limits.empty()) return {};
  const Network& network = Scenario(system).network;
  const Timeline timeline(system);
  Table table = soft_limit_table(system, performance);
  table.rows.resize(std::min(table.rows.size(), kMostDrawn));
  std::vector<Chart> charts;
  for (const SoftLimit& limit : soft_limits(network)) {
    if (charts.size() == kMostDrawn) break;
    const Series volumes = limit.volumes(solution);
    Series kept = volumes;
    for (std::size_t t = 0; t < kept.size(); ++t) {
      if (limit.penalties->at(t).applies(kept[t])) kept[t] = limit.penalties->threshold[t];
    }
    const Node& node = network[limit.arc->from];
    const bool stored = limit.arc->kind == ArcKind::kStorage;
    const Profile threshold = limit.penalties->threshold;
    charts.push_back(timeline.against(with_unit(system, node.reservoir->name + ": " + limit.key),
                                      Series(threshold.begin(), threshold.end()), volumes, kept,
                                      stored ? std::optional(node.initial()) : std::nullopt));
  }
  const std::string keys = legend({{"line bound", "guide curve or flood threshold"},
                                   {"line blue", "storage"},
                                   {"line teal", "flow a period"},
                                   {"area strong red", "miss"}});
  return table_over_charts(table, keys, charts) +
         left_out(performance.soft_limits.size(), kMostDrawn, "soft limit");
}

std::string energy_html(const System& system, const Solution& solution) {
  const Timeline timeline(system);
  Table table{{"Plant", "Energy, MWh", "Revenue", "Share of capacity"}};
  std::vector<Chart> charts;
  std::size_t plants = 0;
  // A pump's energy and revenue have the sign -1.
  const auto add = [&](const std::string& name, const Series& energy, const Series& most,
                       const Series& price, double sign) {
    if (++plants > kMostDrawn) return;
    const double total = std::accumulate(energy.begin(), energy.end(), 0.0);
    const double capacity = std::accumulate(most.begin(), most.end(), 0.0);
    table.rows.push_back(
        {name, amount(sign * total),
         amount(sign * std::inner_product(energy.begin(), energy.end(), price.begin(), 0.0)),
         capacity > 0 && capacity < kUnlimited ? percent(total / capacity) : "-"});
    charts.push_back(
        timeline.flow(name + (sign > 0 ? ", MWh" : ", MWh used"), "gold", energy, {}, most));
  };
  for (std::size_t k = 0; k < system.size(); ++k) {
    for (std::size_t o = 0; o < system[k].outlets.size(); ++o) {
      const Outlet& outlet = system[k].outlets[o];
      const std::string name = outlet_name(system, {k, o});
      if (const auto& plant = outlet.hydropower) {
        add(name, solution.simulation.reservoirs[k].energy[o], plant->max_energy, plant->price, 1);
      }
      if (!outlet.pump || outlet.pump->mwh_per_volume == 0) continue;
      const auto in_mwh = [&](Series volumes) {
        for (double& each : volumes) each *= outlet.pump->mwh_per_volume;
        return volumes;
      };
      add(name + " (pump)", in_mwh(solution.schedule[k].outlets[o]), in_mwh(outlet.max),
          outlet.pump->price, -1);
    }
  }
  if (plants == 0) return {};
  return table_over_charts(table,
                           legend({{"line gold", "energy a period"}, {"line limit", "capacity"}}),
                           charts) +
         left_out(plants, kMostDrawn, "plant");
}

}  // namespace gsa_res::output
