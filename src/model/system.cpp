#include "gsa_res/model/system.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/topology.hpp"

namespace gsa_res {
namespace {

void fill(Series& series, std::size_t count, double value) {
  if (series.empty()) series.assign(count, value);
}

double largest(const Series& series) {
  double most = 0;
  for (const double value : series) most = std::max(most, std::abs(value));
  return most;
}

void fill_defaults(Reservoir& reservoir, std::size_t periods) {
  if (reservoir.junction) reservoir.storage = {.max = Series(periods, 0)};
  fill(reservoir.inflow, periods, 0);
  fill(reservoir.storage.min, periods, 0);
  fill(reservoir.storage.max, periods, kUnlimited);
  if (reservoir.outlets.empty()) reservoir.outlets.emplace_back();
  reservoir.outlets.front().name = "release";
  for (Outlet& outlet : reservoir.outlets) {
    fill(outlet.min, periods, 0);
    fill(outlet.max, periods, kUnlimited);
    fill(outlet.benefit, periods, 0);
    fill(outlet.in_transit, outlet.delay, 0);
    if (outlet.demand) fill(outlet.demand->weight, periods, 1);
    if (outlet.hydropower) {
      fill(outlet.hydropower->max_energy, periods, kUnlimited);
      fill(outlet.hydropower->price, periods, 1);
    }
  }
}

bool varies(const Curve& curve) {
  return std::ranges::adjacent_find(curve.value, std::not_equal_to{}) != curve.value.end();
}

Shape shape_of(const Reservoir& reservoir) {
  if (largest(reservoir.evaporation) > 0 && varies(reservoir.area)) return Shape::kNonconvex;
  Shape shape = Shape::kLinear;
  for (const Outlet& outlet : reservoir.outlets) {
    if (outlet.demand && outlet.demand->exponent == 2) shape = Shape::kConvex;
    if (!outlet.hydropower) continue;
    // At a fixed head, revenue is concave in the flow unless a capped plant pays to run.
    const Hydropower& plant = *outlet.hydropower;
    const bool pays =
        std::ranges::min(plant.price) < 0 && std::isfinite(std::ranges::min(plant.max_energy));
    if (varies(reservoir.level) || pays) return Shape::kNonconvex;
  }
  return shape;
}

}  // namespace

System::System(SystemSpec spec) : spec_(std::move(spec)) {
  if (std::vector<Mistake> mistakes = find_mistakes(spec_); !mistakes.empty()) {
    throw InputError(std::move(mistakes));
  }
  order_ = sort_upstream_first(spec_);
  derived_.resize(size());
  for (const std::size_t k : order_) {
    fill_defaults(spec_.reservoirs[k], periods());
    derive(k);
    shape_ = std::max(shape_, shape_of((*this)[k]));
  }
  double smallest = kUnlimited;
  for (const Derived& derived : derived_) {
    if (derived.scale > 0) smallest = std::min(smallest, derived.scale);
  }
  for (Derived& derived : derived_) {
    if (derived.scale == 0) derived.scale = std::isfinite(smallest) ? smallest : 1;
  }
}

// An upper limit never raises the scale, since authors often set one to a huge number for "none".
void System::derive(std::size_t k) {
  const Reservoir& reservoir = (*this)[k];
  const Storage& storage = reservoir.storage;
  Derived& derived = derived_[k];

  for (std::size_t t = 0; t < periods(); ++t) {
    derived.limits.push_back({storage.min[t], storage.max[t]});
  }
  if (storage.final) {
    Interval& last = derived.limits.back();
    last.low = std::max(last.low, storage.final->volume);
    if (storage.final->exact) last.high = std::min(last.high, storage.final->volume);
  }

  derived.fixed_inflow = reservoir.inflow;
  for (const OutletId id : derived.feeders) {
    const Outlet& feeder = (*this)[id];
    for (std::size_t t = 0; t < std::min(feeder.delay, periods()); ++t) {
      derived.fixed_inflow[t] += feeder.in_transit[t];
    }
    const bool spills = id.outlet == 0 && (*this)[id.reservoir].spill;
    const double passing = spills ? kUnlimited : largest(feeder.max);
    derived.scale = std::max(derived.scale, std::min(derived_[id.reservoir].scale, passing));
  }
  derived.scale = std::max({derived.scale, storage.initial, largest(derived.fixed_inflow)});

  for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
    if (const auto to = reservoir.outlets[o].to) derived_[*to].feeders.push_back({k, o});
  }
}

}  // namespace gsa_res
