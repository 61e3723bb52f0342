// The baseline: one FCGSA-I run on ten, 100 agents x 1000 iterations, by the scalar reference.
#include <algorithm>
#include <cmath>
#include <cstdio>

#include "gsa/random.hpp"
#include "gsa_res/io/bundled.hpp"
#include "reference/decoding.hpp"
#include "reference/motion.hpp"

int main() try {
  using namespace gsa_res;
  constexpr std::size_t kAgents = 100;
  constexpr int kIterations = 1000;
  const System system = read_bundled("ten").system;
  std::vector<Interval> box;
  for (const std::size_t k : system.upstream_first()) {
    const Outlet& release = system[k].outlets.front();
    for (std::size_t t = 0; t < system.periods(); ++t)
      box.push_back({release.min[t], release.max[t]});
  }
  KeySource keys(1);
  std::vector<std::uint32_t> salt(box.size());
  for (std::uint32_t& each : salt) each = keys.next();

  reference::Decoder decoder(system, reference::Strategy::kFcgsa, Form::kReleases);
  std::vector<reference::Agent> agents(kAgents, {Series(box.size()), Series(box.size())});
  for (reference::Agent& agent : agents) {
    for (double& x : agent.position) x = uniform(keys.next(), 0);
  }
  double best = 0;
  for (int iteration = 1; iteration <= kIterations; ++iteration) {
    for (reference::Agent& agent : agents) {
      decoder.decode(agent.position, iteration == 1);
      best = std::max(best, agent.fitness = decoder.benefit);
      agent.pull_key = keys.next();
      agent.inertia_key = keys.next();
    }
    const double progress = static_cast<double>(iteration) / kIterations;
    const auto attractors = static_cast<std::size_t>(std::lround(kAgents * (1 - 0.98 * progress)));
    reference::move(agents, box, salt, {300 * std::exp(-progress), 1, attractors});
  }
  std::printf("%.3f\n", best);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
