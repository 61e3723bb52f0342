// Sets a block of agents around a centre, in eight opposite pairs.
#pragma once

#include <cstdint>
#include <span>

#include "gsa_res/gsa/problem.hpp"

namespace gsa_res {

// Bit p tells on which side of the centre agent 2p lies. Agent 2p + 1 lies on the other.
using Sides = std::uint8_t;

// One series of coordinates. Each is moved by itself, with its point of the season and with the
// whole series.
struct Placement {
  const float* centre = nullptr;
  const float* limit = nullptr;  // the box spans -limit to limit
  const Sides* own = nullptr;
  std::span<const Sides> seasonal;
  Sides whole = 0;
  float own_radius = 0;
  float seasonal_radius = 0;
  float whole_radius = 0;
};

void place_agents(const Placement& placement, std::span<Lanes<float>> series);

}  // namespace gsa_res
