#include "gsa/driver.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

namespace gsa_res {

namespace {

const SearchOptions& checked(const SearchOptions& options, const Box& box) {
  require(box.size() > 0 && box.high.size() == box.size(),
          "the box needs a low and a high end for each of one or more coordinates");
  require(options.population > 0, "population is 0, but must be at least 1");
  require(options.iterations > 0, "iterations is 0, but must be at least 1");
  require(options.population <= kMaxSwarmSize / box.size(),
          "population times the number of coordinates must be at most kMaxSwarmSize");
  require(options.start.empty() || options.start.size() == box.size(),
          "start must be empty, or have a value for each coordinate of the box");
  require(std::ranges::all_of(options.start, [](float x) { return std::isfinite(x); }),
          "start must be finite");
  require(
      std::isfinite(options.g0) && std::isfinite(options.alpha) && std::isfinite(options.r_power),
      "g0, alpha and r_power must be finite");
  return options;
}

}  // namespace

void require(bool holds, const char* rule) {
  if (!holds) throw std::invalid_argument(std::string("search: ") + rule);
}

Driver::Driver(const Problem& problem, const SearchOptions& options)
    : options_(checked(options, problem.box())),
      scores_((options.population + kLanes - 1) / kLanes),
      pool_(std::clamp<std::size_t>(options.threads, 1, scores_.size())),
      fitness_(options.population) {
  for (std::size_t worker = 0; worker < pool_.size(); ++worker) {
    evaluators_.push_back(problem.evaluator());
  }
  state_.best_position.resize(problem.box().size());
}

bool Driver::halted() {
  if (options_.halt && options_.halt()) halted_ = true;
  return halted_;
}

void Driver::evaluate(std::size_t worker, std::size_t b, std::span<const Lanes<float>> block) {
  if ((b > 0 || state_.iterations > 0) && halted()) return;
  Scored& scored = scores_[b];
  scored.count = std::min(kLanes, fitness_.size() - b * kLanes);
  scored.block = block.data();
  evaluators_[worker]->evaluate(block, scored.count, scored.scores);
  if (scored.scores.complete) return;
  scored.count = 0;
  halted_ = true;
}

double Driver::end_iteration() {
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
