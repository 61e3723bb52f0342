#include "rules/climate.hpp"

#include "gsa_res/rules/rule.hpp"
#include "model/network.hpp"
#include "model/seasons.hpp"

namespace gsa_res {
namespace {

// Scales need no more than this many years of a large ensemble.
constexpr double kYearsMeasured = 200;

// An upper limit is often a huge number for "none". So a pool is no larger than twice its basin's
// first water and this many years of its inflow.
constexpr double kYearsOfInflow = 3;

}  // namespace

Climate::Climate(const System& system, const Ensemble& record)
    : system_(system), nodes_(system.size()) {
  std::array<bool, kMonthsInYear> present{};
  for (std::size_t t = 0; t < system.periods(); ++t) {
    present[months_.emplace_back(month_of(system, t))] = true;
  }
  for (std::size_t m = 0; m < kMonthsInYear; ++m) {
    for (std::size_t apart = kMonthsInYear / 2 + 1; apart-- > 0;) {
      for (const std::size_t other : {m + apart, m + kMonthsInYear - apart}) {
        if (present[other % kMonthsInYear]) known_[m] = other % kMonthsInYear;
      }
    }
  }
  measure_flows(record);
  measure_pools();
}

// The values may be those of several members, one after another.
MonthlyMoments Climate::moments(const Series& values) const {
  Monthly count{};
  Monthly sum{};
  Monthly squares{};
  MonthlyMoments result;
  const auto month = [&](std::size_t i) { return months_[i % months_.size()]; };
  for (std::size_t i = 0; i < values.size(); ++i) {
    ++count[month(i)];
    sum[month(i)] += values[i];
    result.largest = std::max(result.largest, std::abs(values[i]));
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double off = values[i] - sum[month(i)] / count[month(i)];
    squares[month(i)] += off * off;
  }
  for (std::size_t m = 0; m < kMonthsInYear; ++m) {
    result.mean[m] = sum[known_[m]] / count[known_[m]];
    result.deviation[m] = std::sqrt(squares[known_[m]] / count[known_[m]]);
    result.overall_mean += sum[m] / static_cast<double>(values.size());
    result.overall_deviation += squares[m] / static_cast<double>(values.size());
  }
  result.overall_deviation = std::sqrt(result.overall_deviation);
  return result;
}

void Climate::measure_flows(const Ensemble& record) {
  const Network& network = Scenario(system_).network;
  const Rule standard = standard_rule(system_);
  const auto members = static_cast<std::size_t>(
      std::min(static_cast<double>(record.size()), std::ceil(kYearsMeasured / years_of(system_))));
  std::vector<Series> arriving(system_.size());
  std::vector<Series> basin_inflow(system_.size());
  for (std::size_t i = 0; i < members; ++i) {
    const System member = with_inflows(system_, record[i * record.size() / members]);
    const Solution operated = operate(member, standard);
    for (std::size_t k = 0; k < system_.size(); ++k) {
      const Series& inflow = operated.simulation.reservoirs[k].inflow;
      arriving[k].insert(arriving[k].end(), inflow.begin(), inflow.end());
      Series& total = basin_inflow[network[k].basin];
      total.resize(arriving[k].size());
      for (std::size_t t = 0; t < inflow.size(); ++t) {
        total[i * inflow.size() + t] += member[k].inflow[t];
      }
    }
  }
  for (std::size_t k = 0; k < system_.size(); ++k) {
    nodes_[k].arriving = moments(arriving[k]);
    const std::size_t basin = network[k].basin;
    nodes_[k].basin_inflow = basin == k ? moments(basin_inflow[k]) : nodes_[basin].basin_inflow;
  }
}

void Climate::measure_pools() {
  const Network& network = Scenario(system_).network;
  Series first_water(system_.size());
  for (const Node& node : network.nodes) first_water[node.basin] += node.initial();
  const auto yearly = [&](const NodeClimate& node) {
    return node.basin_inflow.overall_mean * kDaysInYear / system_.spec().step_days;
  };
  std::vector<Pool> basins(system_.size());
  for (const std::size_t k : network.order) {
    NodeClimate& node = nodes_[k];
    const Storage& storage = system_[k].storage;
    const double most = 2 * first_water[network[k].basin] + kYearsOfInflow * std::abs(yearly(node));
    Series room;
    for (std::size_t t = 0; t < network.periods; ++t) {
      room.push_back(std::min(storage.max[t] - storage.min[t], most));
    }
    const MonthlyMoments bottoms = moments(storage.min);
    const MonthlyMoments rooms = moments(room);
    node.bottom = bottoms.mean;
    node.room = rooms.mean;
    node.own = {bottoms.overall_mean,
                rooms.largest + std::abs(moments(system_[k].inflow).overall_mean)};
    basins[network[k].basin] += node.own;
    for (const std::size_t a : network[k].arriving) {
      const Arc& arc = network.arcs[a];
      const NodeClimate& source = nodes_[arc.from];
      if (arc.id == network.release(arc.from).id) (node.upstream += source.upstream) += source.own;
      if (arc.kind == ArcKind::kSpill || arc.delay < 2) continue;
      const double passing = std::abs(node.arriving.overall_mean);
      node.upstream.size += static_cast<double>(arc.delay - 1) * passing;
    }
  }
  for (std::size_t k = 0; k < system_.size(); ++k) {
    NodeClimate& node = nodes_[k];
    const Pool& basin = basins[network[k].basin];
    if (yearly(node) > 0) years_to_fill_ = std::max(years_to_fill_, basin.size / yearly(node));
    node.elsewhere = {basin.bottom - node.own.bottom - node.upstream.bottom,
                      std::max(0.0, basin.size - node.own.size - node.upstream.size)};
  }
}

}  // namespace gsa_res
