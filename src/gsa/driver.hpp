#pragma once

#include <atomic>

#include "gsa/thread_pool.hpp"
#include "gsa_res/gsa/search.hpp"

namespace gsa_res {

// Part of a sequence, from `first` up to, but without, `last`.
struct Range {
  std::size_t first = 0;
  std::size_t last = 0;
};

// Throws std::invalid_argument, which states the rule, unless it holds.
void require(bool holds, const char* rule);

// What every search does besides moving agents: it shares them between threads, scores them,
// remembers the best and knows when to end.
class Driver {
 public:
  Driver(const Problem& problem, const SearchOptions& options);

  [[nodiscard]] ThreadPool& pool() { return pool_; }
  [[nodiscard]] std::size_t blocks() const { return scores_.size(); }
  [[nodiscard]] Evaluator& evaluator(std::size_t worker) { return *evaluators_[worker]; }

  // A worker's part of `count` things.
  [[nodiscard]] Range share(std::size_t worker, std::size_t count) const {
    return {count * worker / pool_.size(), count * (worker + 1) / pool_.size()};
  }

  bool halted();

  // Scores block b, which must stay as it is until the iteration ends. Once the search is halted it
  // does nothing, except for the very first block, so that there is something to show.
  void evaluate(std::size_t worker, std::size_t b, std::span<const Lanes<float>> block);

  // Returns how far the search has come, from 0; at 1 it is over.
  double end_iteration();

  [[nodiscard]] std::span<const double> fitness() const { return fitness_; }
  [[nodiscard]] SearchState& state() { return state_; }

 private:
  struct Scored {
    Scores scores;
    std::size_t count = 0;  // in this iteration
    const Lanes<float>* block = nullptr;
  };

  const SearchOptions& options_;
  std::vector<Scored> scores_;
  ThreadPool pool_;
  std::vector<std::unique_ptr<Evaluator>> evaluators_;
  std::vector<double> fitness_;
  std::atomic<bool> halted_ = false;
  SearchState state_;
};

}  // namespace gsa_res
