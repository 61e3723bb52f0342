#pragma once

#include <string>
#include <vector>

#include "gsa_res/solve/result.hpp"

namespace gsa_res::output {

struct Contender {
  std::string name;
  std::string css;  // the colour, and perhaps the dashes, of its lines
  const Result* result = nullptr;
};

enum class Pace { kIterations, kEvaluations };

// The best feasible objective as each search went on and, given a bound, the gap on a log scale,
// with a legend. The contenders are of one system. Empty if none has anything to draw.
[[nodiscard]] std::string convergence_html(const std::vector<Contender>& contenders, Pace pace);

}  // namespace gsa_res::output
