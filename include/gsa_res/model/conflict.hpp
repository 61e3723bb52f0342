#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace gsa_res {

// A limit that takes part in a conflict, over the periods from `first` to `last`.
struct BindingLimit {
  std::size_t reservoir = 0;
  std::string limit;  // as in Violation::limit, or "evaporation", "inflow" or the key of a loss
  std::size_t first = 0;
  std::size_t last = 0;
};

// A new value for one limit in one period.
struct Remedy {
  std::size_t reservoir = 0;
  std::string limit;  // as in Violation::limit
  std::size_t period = 0;
  double value = 0;
};

// Limits that no schedule can meet together. A period may have several conflicts, which together
// say how to mend it.
struct Conflict {
  std::size_t reservoir = 0;
  std::size_t period = 0;  // the first that cannot be met
  std::string limit;       // the one that is missed
  double amount = 0;       // the water that is lacking or too much; positive
  std::string message;     // all of this in a sentence or two
  std::vector<BindingLimit> limits;
  // Changes to limits. Those of all the period's conflicts, made in order, mend it with the inflows
  // as they are. Where no such changes were found, only a contradiction between limits has its own.
  std::vector<Remedy> remedies = {};
};

}  // namespace gsa_res
