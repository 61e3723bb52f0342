// Systems for tests: tiny ones to check by hand, and seeded random networks.
#pragma once

#include <cstdint>

#include "gsa_res/model/simulation.hpp"

namespace gsa_res::test {

// One reservoir "A" with a free release: it starts at `initial` and holds from 0 to `capacity`.
SystemSpec pond(std::size_t periods, double initial, double capacity);

// A linear system with every volume multiplied by `unit`.
System in_unit(const System& system, double unit);

struct NetworkRecipe {
  std::size_t reservoirs = 5;
  std::size_t periods = 12;
  // How far the limits stand from the flows of the witness, against their size. At 0.05 the
  // paper's sweep fails on nearly every agent.
  double slack = 1;
  bool plumbing = false;  // junctions, diversions, spill, travel time and linear demands
  bool squares = false;   // squared shortages
  bool physics = false;   // hydropower and evaporation
  double unit = 1;        // multiplies every volume
  bool works = false;     // losses, ratings, pumps, floods and the value of storage
};

struct RandomNetwork {
  System system;
  Schedule witness;  // feasible: the limits are drawn around it
};

RandomNetwork random_network(std::uint64_t seed, const NetworkRecipe& recipe);

// A small recipe whose size and tightness vary with the seed.
NetworkRecipe varied_recipe(std::uint64_t seed, Shape shape);

// The same with `works`.
NetworkRecipe recipe_with_works(std::uint64_t seed, Shape shape);

}  // namespace gsa_res::test
