// The paper's three strategies.
#include <array>

#include "bounds/sweep.hpp"
#include "gsa_res/bounds/strategy.hpp"

namespace gsa_res {
namespace {

class Unconstrained final : public BoundStrategy {
 public:
  [[nodiscard]] std::string name() const override { return "ugsa"; }

  bool narrow(const Situation& /*situation*/, const Corridor& /*corridor*/) const override {
    return false;
  }
};

class PartiallyConstrained final : public BoundStrategy {
 public:
  [[nodiscard]] std::string name() const override { return "pcgsa"; }

  bool narrow(const Situation& situation, const Corridor& corridor) const override {
    copy_limits(situation, corridor);
    return true;
  }
};

class FullyConstrained final : public BoundStrategy {
 public:
  [[nodiscard]] std::string name() const override { return "fcgsa"; }

  bool narrow(const Situation& situation, const Corridor& corridor) const override {
    sweep_backwards(situation, corridor);
    return true;
  }

  // The sweep sees one reservoir, and choices upstream can leave it no legal schedule at all.
  [[nodiscard]] bool repairs() const override { return true; }
};

template <typename Strategy>
std::shared_ptr<const BoundStrategy> make() {
  return std::make_shared<const Strategy>();
}

constexpr std::array<NamedStrategy, 3> kStrategies{{
    {"ugsa", "GSA with a penalty for every broken limit", make<Unconstrained>},
    {"pcgsa", "GSA that keeps each period legal where it can", make<PartiallyConstrained>},
    {"fcgsa", "GSA in which every agent is feasible", make<FullyConstrained>},
}};

}  // namespace

std::span<const NamedStrategy> builtin_strategies() { return kStrategies; }

std::shared_ptr<const BoundStrategy> make_strategy(std::string_view name) {
  for (const NamedStrategy& strategy : kStrategies) {
    if (strategy.name == name) return strategy.make();
  }
  return nullptr;
}

}  // namespace gsa_res
