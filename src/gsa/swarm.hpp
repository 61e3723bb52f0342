#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "gsa/driver.hpp"
#include "gsa/random.hpp"
#include "gsa_res/gsa/problem.hpp"

namespace gsa_res {

// The force kernels take attractors and coordinates this many at a time.
inline constexpr std::size_t kTile = 6;

// No step is longer than this share of the coordinate's range. With the paper's constants, agents
// would otherwise jump from wall to wall of the box until the last few iterations.
inline constexpr float kLongestStep = 0.25F;

struct Attractor {
  std::uint32_t agent = 0;
  float mass = 0;
};

// The state of a population. Arrays over coordinates hold one block after another, each padded
// with zeros to `stride` coordinates. Lanes past the last agent move like agents but never attract.
struct Swarm {
  Swarm(const Box& limits, std::size_t population, std::uint64_t seed);

  [[nodiscard]] std::span<Lanes<float>> block(std::size_t b) {
    return {position.data() + b * stride, dimensions};
  }
  [[nodiscard]] float& coordinate(std::size_t agent, std::size_t d) {
    return position[agent / kLanes * stride + d][agent % kLanes];
  }

  // Gives each agent new keys, and so new random numbers.
  void rekey();

  // Sets each coordinate of block b to a number that is uniform in [0, 1).
  void randomize(std::size_t b);

  // Makes the `count` fittest agents the attractors, each with its share of the total mass, and
  // the fittest the centre. Of equally fit agents the earlier goes first.
  void weigh(std::span<const double> fitness, std::size_t count);

  std::size_t agents;
  std::size_t blocks;
  std::size_t dimensions;
  std::size_t stride;
  Box box;
  std::vector<float> longest_step;

  std::vector<Lanes<float>> position;
  std::vector<Lanes<float>> velocity;

  // Distances come from dot products, which lose less to rounding about a point within the swarm.
  std::vector<float> centre;
  std::vector<Lanes<float>> offset;  // position - centre
  std::vector<Lanes<float>> square;  // of the offset's length; one element a block

  std::vector<Attractor> attractors;  // by agent; massless past attractor_count
  std::size_t attractor_count = 0;
  std::vector<std::uint32_t> places;  // of each attractor's first float in `offset`
  std::vector<Lanes<float>> pull;     // scratch: for each block, an element for each attractor

  KeySource keys;
  std::vector<Lanes<std::uint32_t>> pull_key;     // one element a block
  std::vector<Lanes<std::uint32_t>> inertia_key;  // one element a block
  std::vector<std::uint32_t> salt;                // by coordinate, or by attracting agent

 private:
  std::vector<double> ranked_;
};

// Sets `offset` and `square`. Every block must be centred before any is moved.
void centre_blocks(Swarm& swarm, Range range);

// One step of motion under gravitational constant `g`, ending inside the box.
void move_blocks(Swarm& swarm, Range range, float g, float r_power);

}  // namespace gsa_res
