#pragma once

#include "gsa_res/model/repair.hpp"

namespace gsa_res {

// Why one basin fails in one period, and what mends it.
struct Diagnosis {
  std::vector<Impasse> impasses;
  std::vector<std::vector<Remedy>> remedies;  // for each impasse
};

// A conflict for each impasse, in the user's terms.
[[nodiscard]] std::vector<Conflict> explain(const System& system, Diagnosis diagnosis);

}  // namespace gsa_res
