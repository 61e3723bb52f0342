#include "reference/decoding.hpp"

#include <algorithm>

#include "gsa_res/model/physics.hpp"

namespace gsa_res::reference {
namespace {

double clamp(double value, double low, double high) { return std::min(std::max(value, low), high); }

// Of the first `count` outlets and the spill together.
Interval outflow(const Reservoir& reservoir, std::size_t count, std::size_t t) {
  Interval sum{0, reservoir.spill ? kUnlimited : 0};
  for (std::size_t o = 0; o < count; ++o) {
    sum.low += reservoir.outlets[o].min[t];
    sum.high += reservoir.outlets[o].max[t];
  }
  return sum;
}

double before_evaporation(const Reservoir& reservoir, std::size_t t, double left) {
  if (reservoir.evaporation.empty() || std::isinf(left)) return left;
  double storage = left;
  for (int round = 0; round < 60; ++round) storage = left + evaporation_loss(reservoir, t, storage);
  return storage;
}

}  // namespace

Decoder::Decoder(const System& system, Strategy strategy, Form form)
    : schedule(zero_schedule(system)),
      system_(system),
      strategy_(strategy),
      form_(form),
      inflow_(system.periods()),
      corridor_(system.periods()) {}

void Decoder::find_corridor(std::size_t k) {
  const Reservoir& reservoir = system_[k];
  for (std::size_t t = system_.periods(); t-- > 0;) {
    Interval& corridor = corridor_[t] = system_.storage_limits(k, t);
    if (strategy_ != Strategy::kFcgsa || t + 1 == system_.periods()) continue;
    const Interval out = outflow(reservoir, reservoir.outlets.size(), t + 1);
    const Interval next = corridor_[t + 1];
    corridor.low = std::max(
        corridor.low, before_evaporation(reservoir, t + 1, next.low - inflow_[t + 1] + out.low));
    corridor.high = std::min(
        corridor.high, before_evaporation(reservoir, t + 1, next.high - inflow_[t + 1] + out.high));
  }
}

// Shares out `water`, and returns the storage that is left.
double Decoder::decide(std::size_t k, std::size_t t, double water, double* wishes, bool draw) {
  const Reservoir& reservoir = system_[k];
  const bool narrows = strategy_ != Strategy::kUgsa;
  const bool by_storage = form_ == Form::kStorages || reservoir.junction;
  Interval end = corridor_[t];
  if (by_storage) {
    const Interval out = outflow(reservoir, reservoir.outlets.size(), t);
    double storage = wishes[t];
    if (narrows)
      storage = clamp(clamp(storage, water - out.high, water - out.low), end.low, end.high);
    end = {storage, storage};
  }
  for (std::size_t o = reservoir.outlets.size() - 1; o > 0; --o) {
    const Interval rest = outflow(reservoir, o, t);
    double flow = wishes[o * system_.periods() + t];
    if (narrows) flow = clamp(flow, water - end.high - rest.high, water - end.low - rest.low);
    flow = clamp(flow, reservoir.outlets[o].min[t], reservoir.outlets[o].max[t]);
    water -= schedule[k].outlets[o][t] = flow;
  }
  const Outlet& release = reservoir.outlets.front();
  double total = water - end.low;
  if (!by_storage) {
    if (draw) {
      const double least = std::max(release.min[t], water - end.high);
      wishes[t] = least + wishes[t] * (std::min(release.max[t], water - end.low) - least);
    }
    total = wishes[t];
    if (narrows) total = clamp(total, water - end.high, water - end.low);
    if (!narrows && reservoir.spill) total = std::max(total, water - end.high);
    total = clamp(total, release.min[t], reservoir.spill ? kUnlimited : release.max[t]);
  }
  schedule[k].outlets[0][t] = reservoir.spill ? std::min(total, release.max[t]) : total;
  schedule[k].spill[t] = total - schedule[k].outlets[0][t];
  return by_storage ? end.low : water - total;
}

void Decoder::decode(std::span<double> wishes, bool draw) {
  benefit = 0;
  double* own = wishes.data();
  for (const std::size_t k : system_.upstream_first()) {
    const Reservoir& reservoir = system_[k];
    for (std::size_t t = 0; t < inflow_.size(); ++t)
      inflow_[t] = total_inflow(system_, schedule, k, t);
    find_corridor(k);
    double storage = reservoir.storage.initial;
    for (std::size_t t = 0; t < inflow_.size(); ++t) {
      storage =
          decide(k, t, storage + inflow_[t] - evaporation_loss(reservoir, t, storage), own, draw);
      for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
        benefit += reservoir.outlets[o].benefit[t] * schedule[k].outlets[o][t];
      }
    }
    own += reservoir.outlets.size() * inflow_.size();
  }
}

}  // namespace gsa_res::reference
