// Hydropower at a varying head or a negative price, in a linear program. Energy is the least of a
// few planes over flow and level: the first goes into the costs, and a column takes off what it
// exceeds the others by.
#include <algorithm>
#include <array>
#include <cmath>

#include "lp/formulation.hpp"

namespace gsa_res {

// McCormick's two upper planes for head * flow, and the plant's capacity. At a negative price, a
// lower plane. `levels` bounds the sum of the starting and the ending level.
std::vector<Formulation::Plane> Formulation::relaxed_planes(const Arc& arc, std::size_t t,
                                                            Interval flow, Interval levels,
                                                            double level_error) {
  const Hydropower& plant = *arc.plant;
  const Interval fall{head(plant, levels.low, 0), head(plant, levels.high, 0)};
  const double rate = plant.mwh_per_volume_head;
  if (plant.price[t] < 0) {
    const double least = energy_mwh(plant, t, fall.low, flow.low);
    const double gain = energy_mwh(plant, t, fall.low, flow.high) - least;
    const double slope = flow.high > flow.low ? gain / (flow.high - flow.low) : 0;
    return {{least - slope * flow.low, 0, slope}};
  }
  std::vector<Plane> planes{{0, 0, rate * fall.high}};
  if (fall.high > fall.low) {
    // Head is at most its chord over the levels, which also covers a head that stops at zero.
    const double slope = (fall.high - fall.low) / (levels.high - levels.low);
    const double offset = fall.low + slope * (level_error - levels.low);
    const auto through = [&](double corner_fall, double corner_flow) {
      return Plane{rate * corner_flow * (offset - corner_fall), rate * corner_flow * slope,
                   rate * corner_fall};
    };
    planes = {through(fall.high, flow.low), through(fall.low, flow.high)};
  }
  if (rate * fall.high * flow.high > plant.max_energy[t]) planes.push_back({plant.max_energy[t]});
  return planes;
}

// The tangent at the linearization point, and the plant's capacity. The number of planes does not
// depend on that point, so that one basis fits the next program.
std::vector<Formulation::Plane> Formulation::local_planes(const Arc& arc, std::size_t t,
                                                          Interval flows) const {
  const Reservoir& reservoir = *network_[arc.from].reservoir;
  const Hydropower& plant = *arc.plant;
  const Series& storage = point_->volume[network_.storage(arc.from).id];
  const double levels = reservoir.level.at(t == 0 ? reservoir.storage.initial : storage[t - 1]) +
                        reservoir.level.at(storage[t]);
  const double fall = head(plant, levels, 0);
  const double flow = std::clamp(point_->volume[arc.id][t], flows.low, flows.high);
  const double rate = plant.mwh_per_volume_head;
  const double slope = fall > 0 ? 0.5 * rate * flow : 0;
  const Plane tangent{-slope * levels, slope, rate * fall};
  const Plane capacity{plant.max_energy[t]};
  if (plant.price[t] < 0) return {rate * fall * flow > capacity.constant ? capacity : tangent};
  const std::vector<Interval>& implied = context_.bounds[arc.from].storage;
  const double most_fall =
      head(plant, reservoir.level.at(implied[t].high), reservoir.level.at(implied[t + 1].high));
  if (rate * most_fall * flows.high > capacity.constant) return {tangent, capacity};
  return {tangent};
}

void Formulation::add_plant(const Arc& arc, std::size_t t, Interval flows,
                            const StorageTerms& start, const StorageTerms& end) {
  const Reservoir& reservoir = *network_[arc.from].reservoir;
  const Hydropower& plant = *arc.plant;
  const double price = plant.price[t];
  // Energy counts as the volume that makes it at full head, so that every row is a volume.
  const double per_volume = plant.mwh_per_volume_head * full_head(reservoir, plant);
  if (price == 0 || per_volume == 0) return;

  const Pieces flow = columns_[arc.id][t];
  // Calls action(column, coefficient) for each term of a plane, and returns its constant.
  const auto expand = [&](const Plane& plane, const auto& action) {
    for (std::size_t i = 0; i < flow.count; ++i) action(flow.first + i, plane.flow);
    for (const StorageTerms* terms : {&start, &end}) {
      for (std::size_t i = 0; i < terms->level.slopes.size(); ++i) {
        action(terms->pieces.first + i, plane.level * terms->level.slopes[i]);
      }
    }
    return plane.constant + plane.level * (start.level.constant + end.level.constant);
  };
  const Curve& level = reservoir.level;
  const Interval levels{level.at(start.span.low) + level.at(end.span.low),
                        level.at(start.span.high) + level.at(end.span.high)};
  const std::vector<Plane> planes =
      relaxed_
          ? relaxed_planes(arc, t, flows, levels, start.level.error.high + end.level.error.high)
          : local_planes(arc, t, flows);
  const Plane& first = planes.front();
  program_.constant += price * expand(first, [&](std::size_t column, double coefficient) {
                         program_.cost[column] += price * coefficient;
                       });
  if (planes.size() == 1) return;

  const Pieces excess = add_pieces(std::array{0.0, 0.0});
  program_.cost[excess.first] = -price * per_volume;
  for (const Plane& other : std::span(planes).subspan(1)) {
    const std::size_t at = program_.rows.size();
    const Plane difference{(first.constant - other.constant) / per_volume,
                           (first.level - other.level) / per_volume,
                           (first.flow - other.flow) / per_volume};
    double most = 0;
    const double constant = expand(difference, [&](std::size_t column, double coefficient) {
      if (coefficient != 0) program_.entries.push_back({at, column, coefficient});
      const Interval limits = program_.columns[column];
      most += std::max(coefficient * limits.low, coefficient * limits.high);
    });
    add_entries(excess, at, -1);
    program_.rows.push_back({-kUnlimited, -constant});
    double& high = program_.columns[excess.first].high;
    high = std::max(high, std::max(0.0, most + constant) + program_.unit);
  }
}

}  // namespace gsa_res
