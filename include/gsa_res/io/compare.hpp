// Statistics over the results of a batch.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "gsa_res/io/render.hpp"
#include "gsa_res/solve/rank_sum.hpp"
#include "gsa_res/solve/result.hpp"

namespace gsa_res {

// The runs of one system with one choice of settings.
struct ComparedGroup {
  std::string system;
  std::string fingerprint;
  Parameters settings;    // by name; without "seed" and "runs"
  std::string label;      // algorithm and form, then the settings that tell it from its like
  std::vector<Run> runs;  // by seed, each seed once; empty for an infeasible system
  Statistics statistics;
  std::optional<double> bound;    // the least that any result of the system holds
  std::size_t repeated_runs = 0;  // left out because their seed was counted already
};

// Two groups of one system, as indices into Comparison::groups.
struct ComparedPair {
  std::size_t first = 0;
  std::size_t second = 0;
  RankSum test;  // a run without a feasible schedule ranks last
};

// A result that was left out, in whole or in part.
struct ResultProblem {
  std::filesystem::path path;
  std::string cause;
};

struct Comparison {
  std::vector<ComparedGroup> groups;  // by system, then settings
  std::vector<ComparedPair> pairs;
  std::vector<ResultProblem> problems;
};

// Each path is a folder, searched at every depth, or a file of a result as JSON.
// Throws InputError for a path that does not exist.
[[nodiscard]] Comparison compare_results(const std::vector<std::filesystem::path>& paths);

// Throws InputError for a pair that is not of two groups of one system.
[[nodiscard]] std::string render_comparison(const Comparison& comparison, Format format);

}  // namespace gsa_res
