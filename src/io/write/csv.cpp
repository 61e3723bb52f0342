// The CSV documents.
#include <algorithm>
#include <map>
#include <numeric>

#include "io/write/csv_writer.hpp"
#include "io/write/derived_series.hpp"
#include "io/write/formats.hpp"
#include "io/write/wording.hpp"

namespace gsa_res {
namespace output {
namespace {

constexpr std::string_view kConvergenceColumns = "seed,iteration,evaluations,objective";

// A column after the six that every schedule has, with a series for each reservoir that has one.
struct Column {
  std::string name;
  std::vector<Series> values;
};

std::vector<Column> optional_columns(const System& system, const Solution& solution) {
  const std::vector<Series> none(system.size());
  std::vector<Column> columns{{"spill", none}};
  for (const std::string_view name : kDerivedNames) columns.push_back({std::string(name), none});
  std::map<std::string, std::size_t> diversions;
  const bool spills = std::ranges::any_of(system.reservoirs(), &Reservoir::spill);
  for (std::size_t k = 0; k < system.size(); ++k) {
    if (spills) columns[0].values[k] = solution.schedule[k].spill;
    DerivedSeries derived = derived_series(system, solution, k);
    for (std::size_t e = 0; e < derived.size(); ++e)
      columns[1 + e].values[k] = std::move(derived[e]);
    for (std::size_t o = 1; o < system[k].outlets.size(); ++o) {
      const std::string name = "diversion:" + system[k].outlets[o].name;
      const auto [place, is_new] = diversions.try_emplace(name, columns.size());
      if (is_new) columns.push_back({name, none});
      columns[place->second].values[k] = solution.schedule[k].outlets[o];
    }
  }
  std::erase_if(columns, [&](const Column& column) { return column.values == none; });
  return columns;
}

template <typename... Keys>
void add_convergence(CsvWriter& csv, const Result& result, const Keys&... keys) {
  for (const Run& run : result.runs) {
    for (const Milestone& step : run.convergence) {
      csv.row(keys..., run.seed, step.iteration, step.evaluations, step.objective);
    }
  }
}

}  // namespace

std::string to_csv(const Solved& solved) { return schedule_csv(solved.system, solved.result.best); }

std::string schedule_csv(const System& system, const std::optional<Solution>& best) {
  const std::vector<std::string>& dates = system.spec().dates;
  const std::vector<Column> columns =
      best ? optional_columns(system, *best) : std::vector<Column>{};
  CsvWriter csv;
  csv.columns("reservoir,period,inflow,release,storage_start,storage_end");
  if (!dates.empty()) csv.columns("date");
  for (const Column& column : columns) csv.cells(column.name);
  csv.row();
  for (std::size_t k = 0; best && k < system.size(); ++k) {
    const Trajectory& trajectory = best->simulation.reservoirs[k];
    for (std::size_t t = 0; t < system.periods(); ++t) {
      csv.cells(system[k].name, t + 1, trajectory.inflow[t], best->schedule[k].outlets[0][t],
                t == 0 ? system[k].storage.initial : trajectory.storage[t - 1],
                trajectory.storage[t]);
      if (!dates.empty()) csv.cells(dates[t]);
      for (const Column& column : columns) {
        const Series& values = column.values[k];
        csv.cells(values.empty() ? std::nullopt : std::optional(values[t]));
      }
      csv.row();
    }
  }
  return csv.take();
}

std::string to_csv(const Table4& table) {
  CsvWriter csv;
  csv.columns("system,form,algo,runs");
  csv.columns(kStatisticsColumns);
  csv.columns(
      "published_max,published_min,published_mean,published_scaled_sd,published_feasible_runs,"
      "published_evaluations");
  csv.row("bound", "gap");
  for (const Table4Cell& cell : table.cells) {
    const Result& measured = cell.measured;
    csv.cells(cell.system, measured.form, measured.algo, measured.runs.size());
    csv.statistics(summarize(measured.runs));
    csv.statistics(as_statistics(cell.published));
    csv.row(measured.bound, measured.gap());
  }
  return csv.take();
}

std::string to_csv(const Description& description) {
  const System& system = description.system;
  CsvWriter csv;
  csv.columns(
      "reservoir,to,total_inflow,release_min,release_max,storage_initial,storage_min,storage_max,"
      "storage_final");
  csv.row("conflict");
  for (std::size_t k = 0; k < system.size(); ++k) {
    const Reservoir& reservoir = system[k];
    const Outlet& release = reservoir.outlets.front();
    const Storage& storage = reservoir.storage;
    const auto conflict = std::ranges::find(description.conflicts, k, &Conflict::reservoir);
    csv.row(reservoir.name, release.to ? system[*release.to].name : "",
            std::accumulate(reservoir.inflow.begin(), reservoir.inflow.end(), 0.0),
            std::ranges::min(release.min), std::ranges::max(release.max), storage.initial,
            std::ranges::min(storage.min), std::ranges::max(storage.max),
            storage.final ? std::optional(storage.final->volume) : std::nullopt,
            conflict == description.conflicts.end() ? "" : conflict->message);
  }
  return csv.take();
}

std::string to_csv(const Check& check) {
  CsvWriter csv;
  csv.row("reservoir", "period", "limit", "amount", "value", "allowed");
  for (const Violation& each : check.solution.simulation.violations) {
    csv.row(check.system[each.reservoir].name, each.period + 1, each.limit, each.amount, each.value,
            each.allowed);
  }
  return csv.take();
}

std::string convergence_csv(const Table4& table) {
  CsvWriter csv;
  csv.columns("system,form,algo");
  csv.columns(kConvergenceColumns);
  csv.row();
  for (const Table4Cell& cell : table.cells) {
    add_convergence(csv, cell.measured, cell.system, cell.measured.form, cell.measured.algo);
  }
  return csv.take();
}

}  // namespace output

std::string render_convergence(const Result& result) {
  output::CsvWriter csv;
  csv.columns(output::kConvergenceColumns);
  csv.row();
  output::add_convergence(csv, result);
  return csv.take();
}

}  // namespace gsa_res
