// The Gravitational Search Algorithm of Rashedi, Nezamabadi-pour and Saryazdi (2009).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "gsa_res/gsa/problem.hpp"

namespace gsa_res {

// The most that population times dimensions may be: a swarm of this size takes 3 GB.
inline constexpr std::size_t kMaxSwarmSize = 250'000'000;

struct SearchState {
  std::optional<double> best;        // the highest fitness of a feasible agent
  std::vector<float> best_position;  // of that agent
  std::uint64_t best_at = 0;         // the evaluation that found it, from 1
  std::uint64_t iterations = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t infeasible_evaluations = 0;
  std::vector<float> centre = {};  // where the tuned search's centre ended; empty for the paper's
};

struct SearchOptions {
  std::size_t population = 100;
  std::size_t iterations = 1000;
  double g0 = 1;  // in the coordinates of the box
  double alpha = 1;
  double r_power = 1;
  std::uint64_t seed = 1;
  std::size_t threads = 1;   // never changes a result
  std::vector<float> start;  // the first agent's position; empty: drawn like the others

  // Called after each iteration. It returns the share of the allowed time that is used up: the
  // search cools at least as fast as that rises, and ends at 1.
  std::function<double(const SearchState&)> observer;

  // Asked between blocks of agents, from any of the threads. True ends the search.
  std::function<bool()> halt;
};

// Maximizes fitness. Allocates nothing after its first iteration.
// Throws std::invalid_argument for options that cannot be run, such as a population of 0.
[[nodiscard]] SearchState search(const Problem& problem, const SearchOptions& options);

}  // namespace gsa_res
