#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "gsa_res/solve/result.hpp"

namespace gsa_res::output {

// What a batch needs of a result.json.
struct StoredResult {
  std::string system;
  std::string fingerprint;
  Status status = Status::kNotFound;
  std::optional<double> bound;
  Parameters parameters;  // by name
  std::vector<Run> runs;  // without their convergence
};

// Throws InputError with one mistake, whose cause says why the file is of no use.
[[nodiscard]] StoredResult read_stored_result(const std::filesystem::path& file);

}  // namespace gsa_res::output
