#include "gsa_res/gsa/search.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <cmath>

#include "gsa/swarm.hpp"
#include "gsa/team.hpp"

namespace gsa_res {
namespace {

// The share of the agents that still attract in the last iteration.
constexpr double kFinalAttractors = 0.02;

class Search {
 public:
  Search(const Problem& problem, const SearchOptions& options)
      : options_(options),
        swarm_(problem.box(), options.population, options.seed),
        team_(std::clamp<std::size_t>(options.threads, 1, swarm_.blocks)),
        scores_(swarm_.blocks),
        scored_(swarm_.blocks),
        fitness_(options.population) {
    for (std::size_t member = 0; member < team_.size(); ++member) {
      evaluators_.push_back(problem.evaluator());
    }
    state_.best_position.resize(swarm_.dimensions);
  }

  SearchState run() {
    team_.run([&](std::size_t member) {
      scatter(member);
      evaluate(member);
    });
    for (;;) {
      remember_best();
      const double time_used = options_.observer ? options_.observer(state_) : 0;
      const double progress = std::max(time_used, static_cast<double>(state_.iterations) /
                                                      static_cast<double>(options_.iterations));
      if (progress >= 1 || halted_) return std::move(state_);

      swarm_.weigh(fitness_, attractor_count(progress));
      swarm_.rekey();
      const auto g =
          static_cast<float>(std::min(1e30, options_.g0 * std::exp(-options_.alpha * progress)));
      team_.run([&](std::size_t member) { centre_blocks(swarm_, share(member)); });
      team_.run([&](std::size_t member) {
        move(member, g);
        evaluate(member);
      });
    }
  }

 private:
  [[nodiscard]] BlockRange share(std::size_t member) const {
    return {swarm_.blocks * member / team_.size(), swarm_.blocks * (member + 1) / team_.size()};
  }

  [[nodiscard]] std::size_t attractor_count(double progress) const {
    const double part = kFinalAttractors + (1 - progress) * (1 - kFinalAttractors);
    const double count = std::round(part * static_cast<double>(swarm_.agents));
    return std::max<std::size_t>(1, static_cast<std::size_t>(count));
  }

  bool halt() {
    if (options_.halt && options_.halt()) halted_ = true;
    return halted_;
  }

  void scatter(std::size_t member) {
    const auto [first, last] = share(member);
    for (std::size_t b = first; b < last; ++b) {
      swarm_.randomize(b);
      evaluators_[member]->draw(swarm_.block(b));
      for (std::size_t d = 0; b == 0 && d < options_.start.size(); ++d) {
        swarm_.coordinate(0, d) = options_.start[d];
      }
    }
  }

  void move(std::size_t member, float g) {
    constexpr std::size_t kBlocksAtOnce = 8;
    const auto [first, last] = share(member);
    for (std::size_t b = first; b < last && !halt(); b += kBlocksAtOnce) {
      move_blocks(swarm_, {b, std::min(last, b + kBlocksAtOnce)}, g,
                  static_cast<float>(options_.r_power));
    }
  }

  // The very first block is scored whatever happens, so that there is something to show.
  void evaluate(std::size_t member) {
    const auto [first, last] = share(member);
    for (std::size_t b = first; b < last; ++b) {
      if ((b > 0 || state_.iterations > 0) && halt()) return;
      scored_[b] = std::min(kLanes, swarm_.agents - b * kLanes);
      evaluators_[member]->evaluate(swarm_.block(b), scored_[b], scores_[b]);
    }
  }

  void remember_best() {
    std::optional<std::size_t> improver;
    for (std::size_t b = 0; b < swarm_.blocks; ++b) {
      for (std::size_t lane = 0; lane < scored_[b]; ++lane) {
        const double fitness = fitness_[b * kLanes + lane] = scores_[b].fitness[lane];
        ++state_.evaluations;
        if (!scores_[b].feasible[lane]) {
          ++state_.infeasible_evaluations;
        } else if (!state_.best || fitness > *state_.best) {
          state_.best = fitness;
          state_.best_at = state_.evaluations;
          improver = b * kLanes + lane;
        }
      }
      scored_[b] = 0;
    }
    for (std::size_t d = 0; improver && d < swarm_.dimensions; ++d) {
      state_.best_position[d] = swarm_.coordinate(*improver, d);
    }
    ++state_.iterations;
  }

  const SearchOptions& options_;
  Swarm swarm_;
  Team team_;
  std::vector<std::unique_ptr<Evaluator>> evaluators_;
  std::vector<Scores> scores_;
  std::vector<std::size_t> scored_;  // agents of each block, in this iteration
  std::vector<double> fitness_;
  std::atomic<bool> halted_ = false;
  SearchState state_;
};

}  // namespace

SearchState search(const Problem& problem, const SearchOptions& options) {
  assert(options.population > 0 && options.iterations > 0);
  assert(options.population * problem.box().size() <= kMaxSwarmSize);
  assert(options.start.empty() || options.start.size() == problem.box().size());
  return Search(problem, options).run();
}

}  // namespace gsa_res
