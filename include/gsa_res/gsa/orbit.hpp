// The tuned search. In many dimensions all agents are about equally far apart, and the pull of the
// swarm is that of its centre of mass. So this search moves only the centre, and
// sets the agents around it anew in each iteration, in opposite pairs. That makes it a close
// relative of evolution strategies with mirrored samples.
#pragma once

#include "gsa_res/gsa/search.hpp"

namespace gsa_res {

// A group of coordinates that move as one, early in the search.
struct CoarseMove {
  double radius = 0;  // at the start; 0 for no such move
  double decay = 0;   // it shrinks as exp(-decay * progress)
  double gain = 1;    // of the pull on the centre, against that of a single coordinate
};

// For a box that is centred on 0 and lies within -1 to 1. The coordinates are series of equal
// length, one after the other.
struct OrbitOptions {
  std::size_t series_length = 1;
  std::size_t season = 0;  // coordinates of a series that are this far apart are alike; 0: none are

  // The agents' distance from the centre in each coordinate. It grows to `radius` by progress
  // `warm_up`, shrinks as exp(-alpha * progress^hold), and by exp(-quench) more at the very end.
  double radius = 0.5;
  double warm_up = 0;
  double hold = 2;
  double quench = 0;

  CoarseMove whole;     // a series
  CoarseMove seasonal;  // one point of the season, throughout a series

  // The centre may leave the box by this many radii, which holds a coordinate at its limit in
  // every agent. It is drawn back at rate `recall`, so that the limit is put to the test again.
  double leash = 2;
  double recall = 0;

  std::size_t rounds = 1;  // each begins again from the first centre
  double probing = 0;  // the share of the search that is kept for small changes to the best point
};

// Maximizes fitness. `options.g0` scales the pull on the centre, and `options.r_power` is not used.
// Allocates only as it starts and as it turns to probing.
[[nodiscard]] SearchState orbit_search(const Problem& problem, const SearchOptions& options,
                                       const OrbitOptions& orbit);

}  // namespace gsa_res
