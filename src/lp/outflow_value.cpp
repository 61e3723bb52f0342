#include "lp/outflow_value.hpp"

#include <algorithm>
#include <cmath>

namespace gsa_res {
namespace {

// A square gets lines that touch it at misses that fall from the whole by this factor.
constexpr double kMissFactor = 0.7;
constexpr int kMisses = 16;

constexpr double kRoundingOfLines = 1e-12;  // lines that differ by a smaller share are equal

}  // namespace

OutflowValue::OutflowValue(const Network& network, std::size_t k, std::size_t t,
                           const ImpliedBounds& bounds, const std::vector<Series>& prices)
    : t_(t),
      lowest_level_(network[k].reservoir->level.at(
          std::min(bounds.storage[t].low, bounds.storage[t + 1].low))),
      tolerance_(network[k].tolerance()) {
  for (const Arc& arc : network.outflows(k)) {
    Way& way = ways_.emplace_back(Way{implied_flow(arc, bounds, t), arc.value.at(t), arc.plant});
    if (network.arrives(arc, t)) way.own.price += arc.share(t) * prices[arc.to][t + arc.delay];
    way.own.price -= prices[k][t];
  }
  ways_.push_back({{-bounds.arriving[t].high, -bounds.arriving[t].low}});
  for (const Way& way : ways_) {
    possible_ = {possible_.low + way.flow.low, possible_.high + way.flow.high};
  }
}

// Any slope gives a valid line. These are the ones at which the lines touch.
void OutflowValue::add_slopes(const Way& way) {
  const double slope = way.value.price;
  lines_.push_back({slope});
  for (const Penalty& penalty : way.value.penalties()) {
    const double most_miss = std::max(penalty.miss(way.flow.low), penalty.miss(way.flow.high));
    if (most_miss == 0) continue;
    double cost = penalty.weight * (penalty.squared ? 2 * most_miss : 1);
    for (int i = 0; i < (penalty.squared ? kMisses : 1); ++i, cost *= kMissFactor) {
      if (penalty.side != Side::kAbove) lines_.push_back({slope + cost});
      if (penalty.side != Side::kBelow) lines_.push_back({slope - cost});
    }
  }
}

void OutflowValue::set_level(double level) {
  lines_.clear();
  line_ = 0;
  for (Way& way : ways_) {
    way.value = way.own;
    if (way.plant != nullptr) {
      const double best = way.plant->price[t_] < 0 ? lowest_level_ : level;
      way.value.add_plant(*way.plant, t_, head(*way.plant, best, best));
    }
    add_slopes(way);
  }
  std::ranges::sort(lines_, std::greater{}, &Tangent::slope);
  for (Tangent& line : lines_) {
    for (const Way& way : ways_) line.constant += way.value.conjugate(-line.slope, way.flow);
  }
}

double OutflowValue::most(Interval outflow) {
  outflow = {std::max(outflow.low, possible_.low), std::min(outflow.high, possible_.high)};
  if (outflow.low > outflow.high + tolerance_) return -kUnlimited;
  const auto on = [&](const Tangent& line) {
    return line.constant + line.slope * (line.slope > 0 ? outflow.high : outflow.low);
  };
  double least = on(lines_[line_]);
  for (; line_ + 1 < lines_.size(); ++line_) {
    const double next = on(lines_[line_ + 1]);
    if (next > least + kRoundingOfLines * std::abs(least)) break;
    least = next;
  }
  return least;
}

}  // namespace gsa_res
