// The first names of gsa/mirrored_search.hpp, kept for the programs that use them.
#pragma once

#include "gsa_res/gsa/mirrored_search.hpp"

namespace gsa_res {

struct OrbitOptions {
  std::size_t series_length = 1;
  std::size_t season = 0;
  double radius = 0.5;
  double warm_up = 0;
  double hold = 2;
  double quench = 0;  // MirroredOptions::final_cooling
  CoarseMove whole;
  CoarseMove seasonal;
  double leash = 2;   // MirroredOptions::overshoot_limit
  double recall = 0;  // MirroredOptions::overshoot_decay
  std::size_t rounds = 1;
  double probing = 0;
};

[[nodiscard]] inline SearchState orbit_search(const Problem& problem, const SearchOptions& options,
                                              const OrbitOptions& orbit) {
  return mirrored_search(
      problem, options,
      {orbit.series_length, orbit.season, orbit.radius, orbit.warm_up, orbit.hold, orbit.quench,
       orbit.whole, orbit.seasonal, orbit.leash, orbit.recall, orbit.rounds, orbit.probing});
}

}  // namespace gsa_res
