#include "bounds/sweep.hpp"

#include "gsa/vector_setup.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bounds/sweep.cpp"
#include <hwy/foreach_target.h>

#include "bounds/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gsa_res::HWY_NAMESPACE {
namespace {

// The starting storage that evaporation brings down to `left`. Newton's method is exact once it
// has found the segment of the area curve.
HWY_INLINE Vec before_evaporation(const CurveTable& area, double depth, Vec left) {
  Vec storage = left;
  Vec last_slope = all(-1);
  for (int round = 0; round < 8; ++round) {
    const CurvePoint surface = look_up(area, storage);
    if (hn::AllTrue(kD, hn::Eq(surface.slope, last_slope))) break;
    const Vec miss = hn::MulAdd(all(depth), surface.value, hn::Sub(left, storage));
    const Vec gain = hn::Max(hn::NegMulAdd(all(depth), surface.slope, all(1)), all(0.1));
    storage = hn::Add(storage, hn::Div(miss, gain));
    last_slope = surface.slope;
  }
  return storage;
}

// Turns limits on what evaporation leaves into limits on the starting storage. Lanes in which
// `plain` is sure to be the tighter are left alone, and mostly that is all of them.
HWY_INLINE void undo_evaporation(const CurveTable& area, double depth, double most_area,
                                 Interval plain, Vec& low, Vec& high) {
  const double loss = depth * most_area;
  const auto low_binds = hn::Gt(low, all(plain.low - std::max(loss, 0.0)));
  if (!hn::AllFalse(kD, low_binds)) {
    low = hn::IfThenElse(low_binds, before_evaporation(area, depth, low), low);
  }
  const auto high_binds = hn::Lt(high, all(plain.high - std::min(loss, 0.0)));
  if (!hn::AllFalse(kD, high_binds)) {
    const Vec finite = hn::IfThenElseZero(high_binds, high);
    high = hn::IfThenElse(high_binds, before_evaporation(area, depth, finite), high);
  }
}

template <bool kEvaporates>
HWY_INLINE void sweep(const Situation& situation, Corridor corridor) {
  const std::span<const PeriodLimits> limits = situation.limits;
  const Lanes<double>* inflow = situation.inflow.data();
  Vec low[kVectors];
  Vec high[kVectors];
  GSA_RES_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
    store(low[v] = all(limits.back().storage.low), corridor.low.back(), v);
    store(high[v] = all(limits.back().storage.high), corridor.high.back(), v);
  }
  for (std::size_t t = limits.size() - 1; t > 0; --t) {
    const Interval outflow = limits[t].outflow;
    const Interval plain = limits[t - 1].storage;
    GSA_RES_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const Vec in = load(inflow[t], v);
      low[v] = hn::Add(low[v], hn::Sub(all(outflow.low), in));
      high[v] = hn::Add(high[v], hn::Sub(all(outflow.high), in));
      if constexpr (kEvaporates) {
        const Reservoir& reservoir = situation.reservoir;
        undo_evaporation(*situation.area, reservoir.evaporation[t], reservoir.area.value.back(),
                         plain, low[v], high[v]);
      }
      store(low[v] = hn::Max(low[v], all(plain.low)), corridor.low[t - 1], v);
      store(high[v] = hn::Min(high[v], all(plain.high)), corridor.high[t - 1], v);
    }
  }
}

}  // namespace

void sweep_lanes(const Situation& situation, const Corridor& corridor) {
  if (situation.reservoir.evaporation.empty()) return sweep<false>(situation, corridor);
  sweep<true>(situation, corridor);
}

void copy_lanes(const Situation& situation, const Corridor& corridor) {
  for (std::size_t t = 0; t < situation.limits.size(); ++t) {
    const Interval plain = situation.limits[t].storage;
    for (std::size_t v = 0; v < kVectors; ++v) {
      store(all(plain.low), corridor.low[t], v);
      store(all(plain.high), corridor.high[t], v);
    }
  }
}

}  // namespace gsa_res::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gsa_res {

HWY_EXPORT(sweep_lanes);
HWY_EXPORT(copy_lanes);

void sweep_backwards(const Situation& situation, const Corridor& corridor) {
  HWY_DYNAMIC_DISPATCH(sweep_lanes)(situation, corridor);
}

void copy_limits(const Situation& situation, const Corridor& corridor) {
  HWY_DYNAMIC_DISPATCH(copy_lanes)(situation, corridor);
}

}  // namespace gsa_res
#endif
