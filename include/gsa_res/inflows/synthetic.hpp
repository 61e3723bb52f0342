// Synthetic inflows from a record, and the statistics that check them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "gsa_res/model/ensemble.hpp"

namespace gsa_res {

// So many values still make a file that a system can read.
inline constexpr std::size_t kMaxSyntheticValues = 20'000'000;

// Members with the system's dates, which resemble `record`, or the system's own inflows if that is
// empty. Member i is the same for any count. Throws InputError without a calendar, for a record of
// less than two years, and past the limit above.
[[nodiscard]] Ensemble synthesize(const System& system, const Ensemble& record, std::size_t count,
                                  std::uint64_t seed);

// A figure of one site's inflow, taken over each member by itself.
struct InflowStatistic {
  std::size_t reservoir = 0;
  std::string name;      // docs/rules.md lists them
  double record = 0;     // the mean over its members
  double synthetic = 0;  // the same
  Interval range;        // from the 5th to the 95th percentile of the synthetic members
};

// Statistics that the horizon is too short for are left out. Throws InputError without a calendar.
[[nodiscard]] std::vector<InflowStatistic> compare_inflows(const System& system,
                                                           const Ensemble& record,
                                                           const Ensemble& synthetic);

}  // namespace gsa_res
