#pragma once

#include <filesystem>
#include <vector>

#include "gsa_res/io/compare.hpp"
#include "io/batch/stored_result.hpp"

namespace gsa_res::output {

struct FoundResult {
  std::filesystem::path path;
  StoredResult result;
};

struct Findings {
  std::vector<FoundResult> results;  // whole and finished; each file once, however it was reached
  std::vector<ResultProblem> problems;
};

// Changes nothing on the disk. Throws InputError for each path that does not exist.
[[nodiscard]] Findings find_results(std::vector<std::filesystem::path> paths);

}  // namespace gsa_res::output
