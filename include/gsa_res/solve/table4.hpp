// Table 4 of Moeini and Soltani-nezhad (2020), measured beside the published figures.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gsa_res/solve/options.hpp"
#include "gsa_res/solve/result.hpp"

namespace gsa_res {

// A row as the paper prints it, in which `feasible_runs` of 0 voids the other figures.
struct PublishedRow {
  double max = 0;
  double min = 0;
  double mean = 0;
  double scaled_sd = 0;
  std::size_t feasible_runs = 0;
  std::uint64_t evaluations = 0;  // compare Statistics::best_at
};

struct Table4Cell {
  std::string system;  // "four" or "ten"
  PublishedRow published;
  Result measured;
};

struct Table4 {
  std::vector<Table4Cell> cells;   // by system, then form, then UGSA, PCGSA, FCGSA
  std::vector<std::string> notes;  // where the measured figures differ from the paper's, and why
  bool interrupted = false;        // then later cells are missing
  double seconds = 0;
};

struct Table4Options {
  std::uint64_t seed = 1;
  std::size_t runs = 10;
  std::optional<double> penalty;  // in place of the rule that all systems share
  Execution execution;
};

// Runs the 12 cells with the settings of the paper's Table 3. Throws InputError for bad options.
[[nodiscard]] Table4 run_table4(const System& four, const System& ten,
                                const Table4Options& options);

}  // namespace gsa_res
