#include "lp/formulation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "gsa_res/model/physics.hpp"

namespace gsa_res {
namespace {

// Where a relaxation cuts a range of storage. Good schedules keep their head high.
constexpr std::array kRelaxedCuts{0.0, 0.15, 0.35, 0.6, 0.8, 1.0};

// A limit that no schedule can touch, so that it takes no share of the water's value.
double beyond(double most, double scale) { return 2 * most + scale; }

bool has_plant(const Reservoir& reservoir) {
  return std::ranges::any_of(reservoir.outlets,
                             [](const Outlet& outlet) { return outlet.hydropower.has_value(); });
}

}  // namespace

Formulation::Formulation(const System& system, const std::vector<ImpliedBounds>& reach,
                         const LinearizationPoint& focus, Approximation approximation, Goal goal)
    : system_(system),
      reach_(reach),
      focus_(focus),
      relaxed_(approximation == Approximation::kRelaxed),
      scored_(goal == Goal::kObjective),
      storage_(system.size() * system.periods()),
      spill_(storage_.size()),
      flow_(system.size()),
      parts_(system.size()) {
  program_.network_rows = storage_.size();
  program_.rows.resize(storage_.size());
  Interval scales{kUnlimited, 0};
  for (std::size_t k = 0; k < system.size(); ++k) {
    scales = {std::min(scales.low, system.scale(k)), std::max(scales.high, system.scale(k))};
  }
  program_.unit = std::max(scales.low, 1e-4 * scales.high);
  // The network simplex is twice as fast with the columns in this order as in order of time.
  for (const std::size_t k : system.upstream_first()) {
    const std::size_t column = program_.columns.size();
    const std::size_t side_row = program_.rows.size();
    const double constant = std::exchange(program_.constant, 0);
    add_reservoir(k);
    parts_[k] = {column, program_.columns.size(), side_row, program_.rows.size(),
                 program_.constant};
    program_.constant += constant;
  }
}

void Formulation::add_reservoir(std::size_t k) {
  const Reservoir& reservoir = system_[k];
  const double initial = reservoir.storage.initial;
  flow_[k].resize(reservoir.outlets.size());
  add_to_inflow(row(k, 0), initial - evaporation_loss(reservoir, 0, initial));
  StorageTerms end{.span = {initial, initial}, .level = {.constant = reservoir.level.at(initial)}};
  for (std::size_t t = 0; t < system_.periods(); ++t) {
    add_to_inflow(row(k, t), system_.fixed_inflow(k)[t]);
    const StorageTerms start = std::exchange(end, add_storage(k, t));
    for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) add_outlet({k, o}, t, start, end);
    const double any = beyond(reach_[k].most_outflow[t], system_.scale(k));
    if (reservoir.spill) connect(spill_[row(k, t)] = add_pieces(std::array{0.0, any}), {k, 0}, t);
    if (scored_) continue;
    for (const double sign : {-1.0, 1.0}) {
      add_entries(add_pieces(std::array{0.0, any + end.span.high}), row(k, t), sign);
      program_.cost.back() = t + 1 == system_.periods() ? -1 : -2;
    }
  }
}

Formulation::Pieces Formulation::add_pieces(std::span<const double> points) {
  const Pieces pieces{program_.columns.size(), points.size() - 1};
  program_.columns.push_back({points[0], points[1]});
  for (std::size_t i = 2; i < points.size(); ++i) {
    program_.columns.push_back({0, points[i] - points[i - 1]});
  }
  program_.cost.resize(program_.columns.size());
  return pieces;
}

void Formulation::add_entries(Pieces pieces, std::size_t row, double value) {
  for (std::size_t i = 0; i < pieces.count; ++i) {
    program_.entries.push_back({row, pieces.first + i, value});
  }
}

void Formulation::add_to_inflow(std::size_t row, double volume) {
  program_.rows[row].low = program_.rows[row].high += volume;
}

std::vector<double> Formulation::storage_points(std::size_t k, std::size_t t) const {
  const Reservoir& reservoir = system_[k];
  const Interval reach = reach_[k].storage[t + 1];
  const bool curved = system_.shape() == Shape::kNonconvex &&
                      ((scored_ && has_plant(reservoir)) || !reservoir.evaporation.empty());
  const Interval limits = system_.storage_limits(k, t);
  if (!curved) {
    return {limits.low, std::clamp(limits.high, limits.low, beyond(reach.high, system_.scale(k)))};
  }
  if (!relaxed_) {
    const double centre = std::clamp(focus_.storage[k][t], reach.low, reach.high);
    const double radius = focus_.trust * (reach.high - reach.low);
    return {std::max(reach.low, centre - radius), std::min(reach.high, centre + radius)};
  }
  std::vector<double> points;
  points.reserve(kRelaxedCuts.size());
  for (const double cut : kRelaxedCuts) points.push_back(std::lerp(reach.low, reach.high, cut));
  return points;
}

// A local fit is one chord, shifted to pass through the focus: unlike the tangent, it sees past the
// ripples of a surveyed table. A relaxed fit is exact, within its error, when the pieces fill in
// order; that the program may fill them otherwise only widens the relaxation.
Formulation::Fit Formulation::fit(const Curve& curve, std::span<const double> points,
                                  double focus) const {
  Fit result;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Interval piece{points[i - 1], points[i]};
    const double slope = result.slopes.emplace_back(curve.chord(piece));
    if (!relaxed_) continue;
    const Interval range = curve.range(piece, slope);
    const double on_chord = curve.at(piece.low) - slope * piece.low;
    result.error = {std::min(result.error.low, range.low - on_chord),
                    std::max(result.error.high, range.high - on_chord)};
  }
  const double through =
      relaxed_ ? points.front() : std::clamp(focus, points.front(), points.back());
  result.constant = curve.at(through) - result.slopes[0] * through;
  return result;
}

Formulation::StorageTerms Formulation::add_storage(std::size_t k, std::size_t t) {
  const Reservoir& reservoir = system_[k];
  const std::vector<double> points = storage_points(k, t);
  StorageTerms terms{.pieces = add_pieces(points), .span = {points.front(), points.back()}};
  if (scored_ && has_plant(reservoir))
    terms.level = fit(reservoir.level, points, focus_.storage[k][t]);
  storage_[row(k, t)] = terms.pieces;
  add_entries(terms.pieces, row(k, t), 1);
  if (t + 1 == system_.periods()) return terms;

  const std::size_t next = row(k, t + 1);
  if (reservoir.evaporation.empty()) {
    add_entries(terms.pieces, next, -1);
    return terms;
  }
  const double depth = reservoir.evaporation[t + 1];
  const Fit area = fit(reservoir.area, points, focus_.storage[k][t]);
  for (std::size_t i = 0; i < terms.pieces.count; ++i) {
    program_.entries.push_back({next, terms.pieces.first + i, depth * area.slopes[i] - 1});
  }
  add_to_inflow(next, -depth * area.constant);
  if (relaxed_ && system_.shape() == Shape::kNonconvex) {
    const auto [least, most] = std::minmax({depth * area.error.low, depth * area.error.high});
    add_entries(add_pieces(std::array{least, most}), next, 1);
  }
  return terms;
}

void Formulation::connect(Pieces flow, OutletId id, std::size_t t) {
  const Outlet& outlet = system_[id];
  add_entries(flow, row(id.reservoir, t), 1);
  if (outlet.to && t + outlet.delay < system_.periods()) {
    add_entries(flow, row(*outlet.to, t + outlet.delay), -1);
  }
}

void Formulation::add_outlet(OutletId id, std::size_t t, const StorageTerms& start,
                             const StorageTerms& end) {
  const auto [k, o] = id;
  const Outlet& outlet = system_[id];
  const Interval span{outlet.min[t],
                      std::min(outlet.max[t], beyond(reach_[k].most_outflow[t], system_.scale(k)))};
  const Pieces pieces = scored_ && outlet.demand ? add_demand(id, t, span)
                                                 : add_pieces(std::array{span.low, span.high});
  connect(flow_[k][o].emplace_back(pieces), id, t);
  if (!scored_) return;
  for (std::size_t i = 0; i < pieces.count; ++i)
    program_.cost[pieces.first + i] += outlet.benefit[t];
  if (outlet.hydropower) add_plant(id, t, start, end);
}

}  // namespace gsa_res
