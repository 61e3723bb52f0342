#include "gsa/swarm.hpp"

#include <algorithm>
#include <functional>

namespace gsa_res {
namespace {

std::size_t round_up(std::size_t count, std::size_t step) {
  return (count + step - 1) / step * step;
}

}  // namespace

Swarm::Swarm(const Box& limits, std::size_t population, std::uint64_t seed)
    : agents(population),
      blocks(round_up(population, kLanes) / kLanes),
      dimensions(limits.size()),
      stride(round_up(dimensions, kTile)),
      box(limits),
      position(blocks * stride),
      velocity(blocks * stride),
      centre(stride),
      offset(blocks * stride),
      square(blocks),
      attractors(population + kTile),
      places(attractors.size()),
      pull(blocks * attractors.size()),
      keys(seed),
      pull_key(blocks),
      inertia_key(blocks),
      salt(std::max(stride, population)),
      ranked_(population) {
  box.low.resize(stride);
  box.high.resize(stride);
  for (std::size_t d = 0; d < stride; ++d)
    longest_step.push_back(kLongestStep * (box.high[d] - box.low[d]));
  for (std::uint32_t& each : salt) each = keys.next();
  rekey();
}

void Swarm::rekey() {
  for (std::size_t i = 0; i < agents; ++i) {
    const std::uint64_t bits = keys.next64();
    pull_key[i / kLanes][i % kLanes] = static_cast<std::uint32_t>(bits);
    inertia_key[i / kLanes][i % kLanes] = static_cast<std::uint32_t>(bits >> 32);
  }
}

void Swarm::randomize(std::size_t b) {
  for (std::size_t d = 0; d < dimensions; ++d) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      block(b)[d][lane] = uniform(inertia_key[b][lane], salt[d]);
    }
  }
}

void Swarm::weigh(std::span<const double> fitness, std::size_t count) {
  double worst = fitness[0];
  std::size_t best = 0;
  for (std::size_t i = 0; i < agents; ++i) {
    worst = std::min(worst, fitness[i]);
    if (fitness[i] > fitness[best]) best = i;
  }
  double total = 0;
  for (const double each : fitness) total += each - worst;
  const double per_fitness = total > 0 ? 1 / total : 0;
  const double on_a_tie = total > 0 ? 0 : 1 / static_cast<double>(agents);

  std::ranges::copy(fitness, ranked_.begin());
  const auto last = ranked_.begin() + static_cast<std::ptrdiff_t>(count - 1);
  std::nth_element(ranked_.begin(), last, ranked_.end(), std::greater{});
  const double lightest = *last;
  auto ties = std::count(ranked_.begin(), last + 1, lightest);

  attractor_count = 0;
  for (std::size_t i = 0; i < agents; ++i) {
    attractors[attractor_count] = {
        static_cast<std::uint32_t>(i),
        static_cast<float>((fitness[i] - worst) * per_fitness + on_a_tie)};
    attractor_count += static_cast<std::size_t>(fitness[i] > lightest);
    if (fitness[i] == lightest && ties-- > 0) ++attractor_count;
  }
  std::fill_n(attractors.begin() + static_cast<std::ptrdiff_t>(count), kTile, Attractor{});
  for (std::size_t j = 0; j < count + kTile; ++j) {
    const std::size_t agent = attractors[j].agent;
    places[j] = static_cast<std::uint32_t>(agent / kLanes * stride * kLanes + agent % kLanes);
  }

  for (std::size_t d = 0; d < dimensions; ++d) centre[d] = coordinate(best, d);
}

}  // namespace gsa_res
