#include "gsa/placement.hpp"

#include <array>

#include "gsa/vector_setup.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gsa/placement.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gsa_res::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Radii times signs are exact, so a fused multiply-add rounds no differently from a plain one.
void place_lanes(const Placement& placement, const Lanes<float>* signs,
                 std::span<Lanes<float>> series) {
  const hn::CappedTag<float, kLanes> tag;
  const Placement p = placement;
  for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(tag)) {
    const auto sign = [&](Sides sides)
                          HWY_ATTR { return hn::Load(tag, signs[sides].data() + lane); };
    const auto whole = hn::Mul(sign(p.whole), hn::Set(tag, p.whole_radius));
    std::size_t point = 0;
    for (std::size_t t = 0; t < series.size(); ++t) {
      auto away = hn::MulAdd(sign(p.seasonal[point]), hn::Set(tag, p.seasonal_radius), whole);
      away = hn::MulAdd(sign(p.own[t]), hn::Set(tag, p.own_radius), away);
      const auto limit = hn::Set(tag, p.limit[t]);
      const auto at = hn::Add(hn::Set(tag, p.centre[t]), away);
      hn::Store(hn::Min(hn::Max(at, hn::Neg(limit)), limit), tag, series[t].data() + lane);
      point = point + 1 == p.seasonal.size() ? 0 : point + 1;
    }
  }
}

}  // namespace gsa_res::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gsa_res {
namespace {

constexpr auto kSigns = [] {
  std::array<Lanes<float>, 256> signs{};
  for (std::size_t sides = 0; sides < signs.size(); ++sides) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      signs[sides][lane] = ((sides >> (lane / 2)) ^ lane) % 2 == 1 ? 1 : -1;
    }
  }
  return signs;
}();

}  // namespace

HWY_EXPORT(place_lanes);

void place_agents(const Placement& placement, std::span<Lanes<float>> series) {
  HWY_DYNAMIC_DISPATCH(place_lanes)(placement, kSigns.data(), series);
}

}  // namespace gsa_res
#endif
