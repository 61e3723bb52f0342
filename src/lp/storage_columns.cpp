// Storage in a linear program, with the level and the evaporation that depend on it.
#include <array>
#include <cmath>

#include "lp/formulation.hpp"

namespace gsa_res {
namespace {

// Where a relaxation cuts a range of storage. Good schedules keep their head high.
constexpr std::array kRelaxedCuts{0.0, 0.15, 0.35, 0.6, 0.8, 1.0};

}  // namespace

// The limits on the storage at the end of period t, made finite.
Interval Formulation::storage_span(std::size_t k, std::size_t t) const {
  const Interval limits = network_.storage_limits(k, t);
  const double most = beyond(context_.bounds[k].storage[t + 1].high, network_[k]);
  return {limits.low, std::max(limits.low, std::min(limits.high, most))};
}

// The ends of the pieces on which the node's curves are taken as straight.
std::vector<double> Formulation::curve_points(std::size_t k, std::size_t t) const {
  const Interval implied = context_.bounds[k].storage[t + 1];
  if (!relaxed_) {
    const Interval region = point_->region(k, t, implied);
    return {region.low, region.high};
  }
  std::vector<double> points;
  points.reserve(kRelaxedCuts.size());
  for (const double cut : kRelaxedCuts) points.push_back(std::lerp(implied.low, implied.high, cut));
  return points;
}

// A local fit is one chord, shifted to be true at the storage `at`. Unlike the tangent, it sees
// past the ripples of a surveyed table. A relaxed fit is exact, within its error, when the pieces
// fill in order; that the program may fill them otherwise only widens the relaxation.
Formulation::Fit Formulation::fit(const Curve& curve, std::span<const double> points,
                                  double at) const {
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
  const double through = relaxed_ ? points.front() : std::clamp(at, points.front(), points.back());
  result.constant = curve.at(through) - result.slopes[0] * through;
  return result;
}

Formulation::StorageTerms Formulation::add_storage(std::size_t k, std::size_t t) {
  const Node& node = network_[k];
  const Arc& arc = network_.storage(k);
  const Value value = scored() ? arc.value.at(t) : Value{};
  StorageTerms terms{.span = storage_span(k, t),
                     .level = {.constant = node.reservoir->level.at(node.initial())}};
  std::vector<double> points;
  std::size_t from = row(k, t);
  if (has_curves(k)) {
    points = curve_points(k, t);
    terms.span = {points.front(), points.back()};
    const bool joined = scored() && !arc.value.penalties.empty();
    if (joined) {
      const Pieces valued = add_value(value, storage_span(k, t), arc, t);
      add_entries(valued, from, 1);
      add_entries(valued, from = next_joint_++, -1);
    }
    terms.pieces = add_pieces(points);
    if (!joined) add_cost(terms.pieces, value.price);
    if (scored() && node.head_varies) {
      terms.level = fit(node.reservoir->level, points, point_->volume[arc.id][t]);
    }
  } else {
    terms.pieces = add_value(value, terms.span, arc, t);
  }
  add_entries(columns_[arc.id][t] = terms.pieces, from, 1);
  if (network_.arrives(arc, t)) carry_over(k, t, terms.pieces, points);
  return terms;
}

// Takes what seepage and evaporation leave of the storage into the next period's balance.
void Formulation::carry_over(std::size_t k, std::size_t t, Pieces pieces,
                             std::span<const double> points) {
  const Reservoir& reservoir = *network_[k].reservoir;
  const Arc& arc = network_.storage(k);
  const std::size_t next = row(k, t + 1);
  if (!network_[k].evaporation_varies) {
    add_entries(pieces, next, -arc.share(t));
    add_to_inflow(next, -evaporation_loss(reservoir, t + 1, network_[k].initial()));
    return;
  }
  const double depth = reservoir.evaporation[t + 1];
  const Fit area = fit(reservoir.area, points, point_->volume[arc.id][t]);
  for (std::size_t i = 0; i < pieces.count; ++i) {
    program_.entries.push_back({next, pieces.first + i, depth * area.slopes[i] - arc.share(t)});
  }
  add_to_inflow(next, -depth * area.constant);
  if (!relaxed_) return;
  const auto [least, most] = std::minmax({depth * area.error.low, depth * area.error.high});
  add_entries(add_pieces(std::array{least, most}), next, 1);
}

}  // namespace gsa_res
