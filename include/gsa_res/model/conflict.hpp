#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace gsa_res {

// A limit that takes part in a conflict, over the periods from `first` to `last`.
struct BindingLimit {
  std::size_t reservoir = 0;
  std::string limit;  // as in Violation::limit, or "evaporation" or "inflow"
  std::size_t first = 0;
  std::size_t last = 0;
};

// Limits that no schedule can meet together.
struct Conflict {
  std::size_t reservoir = 0;
  std::size_t period = 0;  // the first that cannot be met
  std::string limit;       // the one that is missed
  double amount = 0;       // the least volume that mends it; positive
  std::string message;     // all of this in a sentence or two
  std::vector<BindingLimit> limits;
};

}  // namespace gsa_res
