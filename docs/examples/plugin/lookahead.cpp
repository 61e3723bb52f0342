// A bound strategy between PCGSA and FCGSA: it looks one period ahead, as the paper's eq. 13 does.
#include <algorithm>
#include <gsa_res/io/bundled.hpp>
#include <gsa_res/io/render.hpp>
#include <gsa_res/solve/solve.hpp>
#include <iostream>

class Lookahead final : public gsa_res::BoundStrategy {
 public:
  [[nodiscard]] std::string name() const override { return "lookahead"; }

  bool narrow(const gsa_res::Situation& situation,
              const gsa_res::Corridor& corridor) const override {
    for (std::size_t t = 0; t < situation.limits.size(); ++t) {
      corridor.low[t].fill(situation.limits[t].storage.low);
      corridor.high[t].fill(situation.limits[t].storage.high);
      if (t + 1 == situation.limits.size()) break;
      const gsa_res::PeriodLimits next = situation.limits[t + 1];
      for (std::size_t agent = 0; agent < gsa_res::kLanes; ++agent) {
        const double inflow = situation.inflow[t + 1][agent];
        double& low = corridor.low[t][agent];
        double& high = corridor.high[t][agent];
        low = std::max(low, next.storage.low - inflow + next.outflow.low);
        high = std::min(high, next.storage.high - inflow + next.outflow.high);
      }
    }
    return true;
  }
};

int main() try {
  const gsa_res::SystemFile file = gsa_res::read_bundled("four");
  gsa_res::Options options;
  options.strategy = std::make_shared<Lookahead>();
  options.block = file.gsa;
  const gsa_res::Result result = gsa_res::solve(file.system, options);
  std::cout << gsa_res::render_result(file.system, result, gsa_res::Format::kText);
  return result.best ? 0 : 4;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
