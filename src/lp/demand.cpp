// Shortages in a linear program: straight pieces to either side of a fixed flow.
#include <algorithm>
#include <array>
#include <cmath>

#include "gsa_res/model/physics.hpp"
#include "lp/formulation.hpp"

namespace gsa_res {
namespace {

// Where a squared shortage is cut, in piece widths from the focus.
constexpr std::array kSquareCuts{-16.0, -4.0, -1.0, 0.0, 1.0, 4.0, 16.0};

// The column that ends at the focus; the fixed one is column 0.
constexpr std::size_t kAtFocus = kSquareCuts.size() / 2 + 1;

// Of the chord, without the rounding of a difference, and the tangent for a piece of no width.
double shortage_slope(const Demand& demand, std::size_t t, double from, double to) {
  const double miss = 0.5 * (from + to) - demand.target[t];
  if (miss >= 0 && !demand.two_sided) return 0;
  return demand.weight[t] * (demand.exponent == 2 ? 2 * miss : std::copysign(1.0, miss));
}

}  // namespace

Formulation::Pieces Formulation::add_demand(OutletId id, std::size_t t, Interval span) {
  const auto [k, o] = id;
  const Demand& demand = *system_[id].demand;
  const double target = std::clamp(demand.target[t], span.low, span.high);
  double fixed = target;
  std::vector<double> points{span.low};
  if (demand.exponent == 2) {
    const double top = demand.two_sided ? span.high : target;
    // A piece that is narrower than the solver's tolerance would only confuse it.
    const double width = std::max(focus_.piece[k].outlets[o][t], 1e-8 * program_.unit);
    fixed = std::clamp(focus_.flow[k].outlets[o][t], span.low, top);
    for (const double cut : kSquareCuts)
      points.push_back(std::clamp(fixed + cut * width, span.low, top));
  }
  if (demand.exponent == 1 || !demand.two_sided) points.push_back(target);
  points.push_back(span.high);

  const Pieces pieces{add_pieces(std::array{fixed, fixed}).first, points.size()};
  for (std::size_t i = 1; i < points.size(); ++i) {
    const double width = points[i] - points[i - 1];
    add_pieces(points[i] <= fixed ? std::array{-width, 0.0} : std::array{0.0, width});
    program_.cost.back() = -shortage_slope(demand, t, points[i - 1], points[i]);
  }
  program_.constant -= shortage_cost(demand, t, fixed);
  if (demand.exponent == 2) squares_.push_back({pieces, &demand, t, span});
  return pieces;
}

Basis Formulation::recentred(Basis basis) const {
  if (basis.size() != program_.columns.size() + program_.rows.size()) return {};
  for (const Square& square : squares_) {
    const std::span<BasisStatus> pieces(basis.data() + square.flow.first, square.flow.count);
    // Nothing to do for a flow that is past its target.
    if (!square.demand->two_sided && pieces.back() == BasisStatus::kBasic) continue;
    const bool basic = std::ranges::count(pieces, BasisStatus::kBasic) > 0;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      pieces[i] = i <= kAtFocus ? BasisStatus::kAtHigh : BasisStatus::kAtLow;
    }
    if (basic) pieces[kAtFocus] = BasisStatus::kBasic;
  }
  return basis;
}

}  // namespace gsa_res
