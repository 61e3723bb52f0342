// Helpers for double-precision kernels. Highway includes this file once for each instruction set.
#if defined(GSA_RES_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GSA_RES_LANES_INL
#undef GSA_RES_LANES_INL
#else
#define GSA_RES_LANES_INL
#endif

#include <hwy/highway.h>

#include "bounds/curve_table.hpp"
#include "gsa_res/gsa/problem.hpp"

HWY_BEFORE_NAMESPACE();
namespace gsa_res::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, kLanes>;
using Vec = hn::Vec<Doubles>;

constexpr Doubles kD;
constexpr std::size_t kWidth = hn::MaxLanes(kD);
constexpr std::size_t kVectors = kLanes / kWidth;  // to a block

HWY_INLINE Vec all(double value) { return hn::Set(kD, value); }

HWY_INLINE Vec load(const Lanes<double>& lanes, std::size_t v) {
  return hn::Load(kD, lanes.data() + v * kWidth);
}

HWY_INLINE void store(Vec value, Lanes<double>& lanes, std::size_t v) {
  hn::Store(value, kD, lanes.data() + v * kWidth);
}

// Gives `high` if the range is empty.
HWY_INLINE Vec clamp(Vec value, Vec low, Vec high) { return hn::Min(hn::Max(value, low), high); }

// How far `value` lies outside the limits; negative inside them.
HWY_INLINE Vec excess(Vec value, Interval limits) {
  return hn::Max(hn::Sub(all(limits.low), value), hn::Sub(value, all(limits.high)));
}

struct CurvePoint {
  Vec value;
  Vec slope;
};

// Curve::at, with the slope there.
HWY_INLINE CurvePoint look_up(const CurveTable& table, Vec storage) {
  const hn::RebindToSigned<Doubles> indices;
  const Vec inside = clamp(storage, all(table.span.low), all(table.span.high));
  const Vec along = hn::Sub(inside, all(table.span.low));
  const auto cell = hn::ConvertTo(indices, hn::Mul(along, all(table.cells_per_volume)));
  auto segment = hn::GatherIndex(indices, table.first_segment.data(), cell);
  for (;;) {
    const auto past = hn::Ge(inside, hn::GatherIndex(kD, table.end.data(), segment));
    if (hn::AllFalse(kD, past)) break;
    segment = hn::Sub(segment, hn::BitCast(indices, hn::VecFromMask(kD, past)));
  }
  const Vec slope = hn::GatherIndex(kD, table.slope.data(), segment);
  return {hn::MulAdd(slope, along, hn::GatherIndex(kD, table.intercept.data(), segment)),
          hn::IfThenElseZero(hn::Eq(inside, storage), slope)};
}

}  // namespace gsa_res::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
