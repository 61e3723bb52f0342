#include "reference/motion.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "gsa/random.hpp"

namespace gsa_res::reference {
namespace {

std::vector<double> masses(const std::vector<Agent>& agents) {
  const auto [worst, best] = std::ranges::minmax_element(agents, {}, &Agent::fitness);
  const double spread = best->fitness - worst->fitness;
  std::vector<double> mass;
  mass.reserve(agents.size());
  for (const Agent& agent : agents)
    mass.push_back(spread > 0 ? (agent.fitness - worst->fitness) / spread : 1);
  const double total = std::accumulate(mass.begin(), mass.end(), 0.0);
  for (double& each : mass) each /= total;
  return mass;
}

}  // namespace

void move(std::vector<Agent>& agents, const std::vector<Interval>& box,
          const std::vector<std::uint32_t>& salt, const Gravity& gravity) {
  const std::vector<double> mass = masses(agents);
  std::vector<std::size_t> heaviest(agents.size());
  std::iota(heaviest.begin(), heaviest.end(), 0);
  std::stable_sort(heaviest.begin(), heaviest.end(),
                   [&](std::size_t a, std::size_t b) { return mass[a] > mass[b]; });
  heaviest.resize(gravity.attractors);

  const std::size_t dimensions = box.size();
  for (Agent& agent : agents) {
    const std::vector<double>& own = agent.position;
    for (std::size_t d = 0; d < dimensions; ++d)
      agent.velocity[d] *= uniform(agent.inertia_key, salt[d]);
    for (const std::size_t j : heaviest) {
      const std::vector<double>& other = agents[j].position;
      double square = 0;
      for (std::size_t d = 0; d < dimensions; ++d)
        square += (other[d] - own[d]) * (other[d] - own[d]);
      const double distance = std::sqrt(square);
      const double weight =
          gravity.g * uniform(agent.pull_key, salt[j]) * mass[j] /
          ((gravity.r_power == 1 ? distance : std::pow(distance, gravity.r_power)) + 1e-16);
      for (std::size_t d = 0; d < dimensions; ++d)
        agent.velocity[d] += weight * (other[d] - own[d]);
    }
  }
  for (Agent& agent : agents) {
    for (std::size_t d = 0; d < dimensions; ++d) {
      const double longest = 0.25 * (box[d].high - box[d].low);
      const double step = std::clamp(agent.velocity[d], -longest, longest);
      agent.position[d] = std::clamp(agent.position[d] + step, box[d].low, box[d].high);
    }
  }
}

}  // namespace gsa_res::reference
