#pragma once

#include <algorithm>
#include <vector>

#include "gsa_res/solve/result.hpp"

namespace gsa_res {

// Records a run's improvements in a fixed space, dropping every other one when that is full.
class ConvergenceLog {
 public:
  ConvergenceLog() { kept_.reserve(kCapacity); }

  void note(const Milestone& now) {
    last_ = now;
    if (!kept_.empty() && now.objective <= kept_.back().objective) return;
    if (kept_.size() == kCapacity) {
      for (std::size_t i = 0; i < kCapacity / 2; ++i) kept_[i] = kept_[2 * i];
      kept_.resize(kCapacity / 2);
      spacing_ = 1 + kept_.back().iteration / kCapacity;
    }
    if (kept_.empty() || now.iteration >= kept_.back().iteration + spacing_) kept_.push_back(now);
  }

  // Ends on the verified objective, which rounding can set apart from the search's own sums.
  [[nodiscard]] std::vector<Milestone> finish(double objective) const {
    std::vector<Milestone> milestones = kept_;
    if (milestones.empty() || milestones.back().iteration != last_.iteration) {
      milestones.push_back(last_);
    }
    for (Milestone& each : milestones) each.objective = std::min(each.objective, objective);
    milestones.back().objective = objective;
    return milestones;
  }

 private:
  static constexpr std::size_t kCapacity = 1024;

  std::vector<Milestone> kept_;
  Milestone last_{.iteration = 1};
  std::uint64_t spacing_ = 1;
};

}  // namespace gsa_res
