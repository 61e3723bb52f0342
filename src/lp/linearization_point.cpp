#include "lp/linearization_point.hpp"

#include <utility>

namespace gsa_res {
namespace {

// The first pieces are this share of the threshold wide. They then shrink by a factor in each
// round, but stay a share of the last move wide.
constexpr double kFirstWidth = 1.0 / 32;
constexpr double kNarrowing = 0.4;
constexpr double kShareOfMove = 0.25;

}  // namespace

Volumes volumes_of(const Network& network, const Solution& solution) {
  Volumes volumes;
  volumes.reserve(network.arcs.size());
  for (const Arc& arc : network.arcs) volumes.push_back(volumes_of(solution, arc));
  return volumes;
}

Schedule schedule_of(const Network& network, Volumes volumes) {
  Schedule schedule = network.zero_schedule();
  for (const Arc& arc : network.arcs) {
    if (arc.kind != ArcKind::kStorage) flows_of(schedule, arc) = std::move(volumes[arc.id]);
  }
  return schedule;
}

LinearizationPoint::LinearizationPoint(const Network& of)
    : network(of),
      volume(of.arcs.size(), Series(of.periods)),
      width(of.arcs.size()),
      trust(of.size(), Series(of.periods, 1)) {
  for (const Arc& arc : network.arcs) {
    const Node& node = network[arc.from];
    const Valuation& value = arc.kind == ArcKind::kSpill ? node.river : arc.value;
    const auto square = std::ranges::find_if(value.penalties, &Valuation::Penalties::squared);
    for (std::size_t t = 0; square != value.penalties.end() && t < network.periods; ++t) {
      const double threshold = square->threshold[t];
      const double size =
          square->side == Side::kAbove ? std::min(threshold, node.scale) : threshold;
      width[arc.id].push_back(kFirstWidth * (size > 0 ? size : node.scale));
      volume[arc.id][t] = threshold - valued_volume(volume, arc, t);
    }
  }
}

double LinearizationPoint::valued_volume(const Volumes& of, const Arc& arc, std::size_t t) const {
  const bool river = arc.kind == ArcKind::kSpill;
  return of[arc.id][t] + (river ? of[network.release(arc.from).id][t] : 0);
}

Interval LinearizationPoint::region(std::size_t k, std::size_t t, Interval implied) const {
  const double centre = std::clamp(volume[network.storage(k).id][t], implied.low, implied.high);
  const double radius = trust[k][t] * (implied.high - implied.low);
  return {std::max(implied.low, centre - radius), std::min(implied.high, centre + radius)};
}

void LinearizationPoint::follow(Volumes next) {
  for (const Arc& arc : network.arcs) {
    for (std::size_t t = 0; t < width[arc.id].size(); ++t) {
      const double moved = std::abs(valued_volume(next, arc, t) - valued_volume(volume, arc, t));
      width[arc.id][t] = std::max(kNarrowing * width[arc.id][t], kShareOfMove * moved);
    }
  }
  volume = std::move(next);
}

}  // namespace gsa_res
