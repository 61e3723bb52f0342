// Table 4 of Moeini and Soltani-nezhad (2020), measured beside the published figures.
#pragma once

#include <optional>
#include <string>
#include <vector>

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

}  // namespace gsa_res
