#pragma once

#include <functional>
#include <limits>

namespace gsa_res {

// What linear programs may spend. Work is counted from sizes and pivots, in units of roughly a
// nanosecond, so that a command gives up at the same point on every run.
struct Budget {
  double work = std::numeric_limits<double>::infinity();
  std::function<bool()> halt;  // true stops the work at once

  // Returns whether work may go on.
  bool spend(double amount) {
    work -= amount;
    return work >= 0 && !(halt && halt());
  }
};

}  // namespace gsa_res
