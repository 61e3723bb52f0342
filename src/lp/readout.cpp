// What a solution of a formulation says about the system.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "gsa_res/model/physics.hpp"
#include "lp/formulation.hpp"

namespace gsa_res {
namespace {

double most_of(double slope, Interval span) { return slope * (slope > 0 ? span.high : span.low); }

// The most of slope * flow less a squared shortage.
double most_of(double slope, Interval span, const Demand& demand, std::size_t t) {
  double flow = slope > 0 ? span.high : span.low;
  if (demand.weight[t] > 0 && (slope <= 0 || demand.two_sided)) {
    flow = std::clamp(demand.target[t] + 0.5 * slope / demand.weight[t], span.low, span.high);
  }
  return slope * flow - shortage_cost(demand, t, flow);
}

}  // namespace

double Formulation::total(Pieces pieces, const LpSolution& solution) const {
  double sum = 0;
  for (std::size_t i = 0; i < pieces.count; ++i) sum += solution.x[pieces.first + i];
  return sum;
}

Schedule Formulation::schedule(const LpSolution& solution) const {
  Schedule schedule = zero_schedule(system_);
  for (std::size_t k = 0; k < system_.size(); ++k) {
    for (std::size_t t = 0; t < system_.periods(); ++t) {
      schedule[k].spill[t] = total(spill_[row(k, t)], solution);
      for (std::size_t o = 0; o < flow_[k].size(); ++o) {
        schedule[k].outlets[o][t] = total(flow_[k][o][t], solution);
      }
    }
  }
  return schedule;
}

std::vector<Series> Formulation::storages(const LpSolution& solution) const {
  std::vector<Series> storages(system_.size());
  for (std::size_t i = 0; i < storage_.size(); ++i) {
    storages[i / system_.periods()].push_back(total(storage_[i], solution));
  }
  return storages;
}

std::vector<Series> Formulation::water_values(const std::vector<double>& duals) const {
  std::vector<Series> values(system_.size());
  for (std::size_t i = 0; i < storage_.size(); ++i) {
    values[i / system_.periods()].push_back(duals[i]);
  }
  return values;
}

std::vector<double> Formulation::blend(std::vector<double> duals, const std::vector<Series>& values,
                                       double share) const {
  for (std::size_t i = 0; i < storage_.size(); ++i) {
    duals[i] = std::lerp(duals[i], values[i / system_.periods()][i % system_.periods()], share);
  }
  return duals;
}

Series Formulation::shares(std::vector<double> duals) const {
  for (std::size_t i = program_.network_rows; i < duals.size(); ++i)
    duals[i] = std::max(duals[i], 0.0);
  const std::vector<double> reduced = reduced_costs(program_, duals);
  Series gains(reduced.size());
  for (std::size_t j = 0; j < reduced.size(); ++j)
    gains[j] = most_of(reduced[j], program_.columns[j]);
  for (const Square& square : squares_) {
    // The chords give way to the curve itself.
    const std::span<double> pieces(gains.data() + square.flow.first, square.flow.count);
    std::ranges::fill(pieces, 0);
    pieces[0] = most_of(reduced[square.flow.first], square.span, *square.demand, square.period);
    pieces[1] =
        shortage_cost(*square.demand, square.period, program_.columns[square.flow.first].low);
  }
  Series shares;
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    const Part& part = parts_[k];
    long double sum = 0;
    double size = 0;
    const auto add = [&](double term) {
      sum += term;
      size += std::abs(term);
    };
    add(part.constant);
    for (std::size_t t = 0; t < system_.periods(); ++t)
      add(duals[row(k, t)] * program_.rows[row(k, t)].high);
    for (std::size_t i = part.first_row; i < part.last_row; ++i)
      add(duals[i] * program_.rows[i].high);
    for (std::size_t j = part.first_column; j < part.last_column; ++j) add(gains[j]);
    sum += 1e-15 * size;  // for the rounding of the terms
    shares.push_back(static_cast<double>(sum));
  }
  return shares;
}

double Formulation::bound(const std::vector<double>& duals) const {
  const Series parts = shares(duals);
  return std::accumulate(parts.begin(), parts.end(), 0.0);
}

// Every optimum keeps the columns and rows that have a price where this one has them.
LinearProgram Formulation::least_spill(const LpSolution& optimum) const {
  LinearProgram program = program_;
  const double nothing = 1e-10 * typical_cost(program.cost);
  const std::vector<double> reduced = reduced_costs(program, optimum.duals);
  for (std::size_t j = 0; j < reduced.size(); ++j) {
    if (std::abs(reduced[j]) > nothing) program.columns[j] = {optimum.x[j], optimum.x[j]};
  }
  for (std::size_t i = program.network_rows; i < program.rows.size(); ++i) {
    if (optimum.duals[i] > nothing) program.rows[i].low = program.rows[i].high;
  }
  std::ranges::fill(program.cost, 0);
  for (std::size_t i = 0; i < spill_.size(); ++i) {
    const std::size_t periods_left = system_.periods() - i % system_.periods();
    if (spill_[i].count > 0) program.cost[spill_[i].first] = -static_cast<double>(periods_left);
  }
  return program;
}

}  // namespace gsa_res
