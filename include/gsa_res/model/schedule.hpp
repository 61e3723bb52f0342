#pragma once

#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// What one reservoir lets out.
struct Outflows {
  std::vector<Series> outlets;  // as in Reservoir::outlets
  Series spill;

  // What travels by way of outlet o in period t: the release carries the spill with it.
  [[nodiscard]] double carried(std::size_t o, std::size_t t) const {
    return outlets[o][t] + (o == 0 ? spill[t] : 0);
  }
};

// The decisions, for each reservoir in the system's order. Storage follows by simulation.
using Schedule = std::vector<Outflows>;

// A schedule of the system's shape in which nothing flows.
[[nodiscard]] Schedule zero_schedule(const System& system);

// All that enters reservoir k in period t, after any losses on the way. Throws InputError if the
// schedule lacks a flow that this needs.
[[nodiscard]] double total_inflow(const System& system, const Schedule& schedule, std::size_t k,
                                  std::size_t t);

}  // namespace gsa_res
