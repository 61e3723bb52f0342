#include "gsa/course.hpp"

#include <algorithm>
#include <cassert>

namespace gsa_res {

Course::Course(const Problem& problem, const SearchOptions& options)
    : options_(options),
      scores_((options.population + kLanes - 1) / kLanes),
      team_(std::clamp<std::size_t>(options.threads, 1, scores_.size())),
      fitness_(options.population) {
  assert(options.population > 0 && options.iterations > 0);
  assert(options.population * problem.box().size() <= kMaxSwarmSize);
  assert(options.start.empty() || options.start.size() == problem.box().size());
  for (std::size_t member = 0; member < team_.size(); ++member) {
    evaluators_.push_back(problem.evaluator());
  }
  state_.best_position.resize(problem.box().size());
}

bool Course::halted() {
  if (options_.halt && options_.halt()) halted_ = true;
  return halted_;
}

void Course::evaluate(std::size_t member, std::size_t b, std::span<const Lanes<float>> block) {
  if ((b > 0 || state_.iterations > 0) && halted()) return;
  Scored& scored = scores_[b];
  scored.count = std::min(kLanes, fitness_.size() - b * kLanes);
  scored.block = block.data();
  evaluators_[member]->evaluate(block, scored.count, scored.scores);
  if (scored.scores.complete) return;
  scored.count = 0;
  halted_ = true;
}

double Course::end_iteration() {
  std::optional<std::size_t> improver;
  for (std::size_t b = 0; b < scores_.size(); ++b) {
    Scored& scored = scores_[b];
    for (std::size_t lane = 0; lane < scored.count; ++lane) {
      const double fitness = fitness_[b * kLanes + lane] = scored.scores.fitness[lane];
      ++state_.evaluations;
      if (!scored.scores.feasible[lane]) {
        ++state_.infeasible_evaluations;
      } else if (!state_.best || fitness > *state_.best) {
        state_.best = fitness;
        state_.best_at = state_.evaluations;
        improver = b * kLanes + lane;
      }
    }
    scored.count = 0;
  }
  for (std::size_t d = 0; improver && d < state_.best_position.size(); ++d) {
    state_.best_position[d] = scores_[*improver / kLanes].block[d][*improver % kLanes];
  }
  ++state_.iterations;
  const double time_used = options_.observer ? options_.observer(state_) : 0;
  if (halted_) return 1;
  return std::max(
      time_used, static_cast<double>(state_.iterations) / static_cast<double>(options_.iterations));
}

}  // namespace gsa_res
