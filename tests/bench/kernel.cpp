// The force kernel against the most multiply-adds that the core can do.
#include <fmt/format.h>

#include <numeric>

#include "bench/bench.hpp"
#include "gsa/swarm.hpp"
#include "gsa/vector_setup.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bench/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gsa_res::bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Twelve independent chains in registers. Returns the multiply-adds done.
double saturate(float factor, float* sink) {
  constexpr std::size_t kChains = 12;
  constexpr std::size_t kRounds = 1'000'000;
  const hn::ScalableTag<float> tag;
  const auto step = hn::Set(tag, factor);
  hn::Vec<decltype(tag)> sums[kChains];
  GSA_RES_UNROLL for (std::size_t i = 0; i < kChains; ++i) sums[i] = hn::Set(tag, sink[i]);
  for (std::size_t round = 0; round < kRounds; ++round) {
    GSA_RES_UNROLL for (auto& sum : sums) sum = hn::MulAdd(sum, step, step);
  }
  GSA_RES_UNROLL for (std::size_t i = 0; i < kChains; ++i) sink[i] =
      hn::GetLane(hn::SumOfLanes(tag, sums[i]));
  return static_cast<double>(kChains * kRounds * hn::Lanes(tag));
}

}  // namespace gsa_res::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gsa_res::bench {

HWY_EXPORT(saturate);

void kernel(const Names& /*unused*/) {
  std::vector<float> sink(16, 1);
  double done = 0;
  const double peak_seconds =
      fastest(200, [&] { done = HWY_DYNAMIC_DISPATCH(saturate)(0.5F, sink.data()); });
  const double peak = done / peak_seconds;

  // The sizes of ten, with the attractors of a whole run.
  constexpr std::size_t kAgents = 100;
  constexpr std::size_t kDimensions = 120;
  Swarm swarm({std::vector<float>(kDimensions, -1), std::vector<float>(kDimensions, 1)}, kAgents,
              1);
  std::vector<double> fitness(kAgents);
  std::iota(fitness.begin(), fitness.end(), 0);
  for (std::size_t b = 0; b < swarm.blocks; ++b) swarm.randomize(b);
  double seconds = 0;
  double useful = 0;
  for (std::size_t attractors = 2; attractors <= kAgents; ++attractors) {
    swarm.weigh(fitness, attractors);
    centre_blocks(swarm, {0, swarm.blocks});
    seconds += fastest(200, [&] { move_blocks(swarm, {0, swarm.blocks}, 1, 1); });
    useful += static_cast<double>(2 * kAgents * attractors * kDimensions);
  }
  fmt::print(
      "| instruction set | peak, G multiply-adds/s | force kernel | share |\n|---|---|---|---|\n");
  fmt::print("| {} | {:.0f} | {:.0f} | {:.0f}% |\n",
             hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()), peak / 1e9,
             useful / seconds / 1e9, 100 * useful / seconds / peak);
}

}  // namespace gsa_res::bench
#endif
