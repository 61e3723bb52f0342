// One iteration of GSA in double precision, written plainly. The vector kernels are held to this.
#pragma once

#include <cstdint>
#include <vector>

#include "gsa_res/model/curve.hpp"

namespace gsa_res::reference {

struct Agent {
  std::vector<double> position;
  std::vector<double> velocity;
  double fitness = 0;
  std::uint32_t pull_key = 0;  // as in gsa/random.hpp
  std::uint32_t inertia_key = 0;
};

struct Gravity {
  double g = 1;
  double r_power = 1;
  std::size_t attractors = 1;
};

void move(std::vector<Agent>& agents, const std::vector<Interval>& box,
          const std::vector<std::uint32_t>& salt, const Gravity& gravity);

}  // namespace gsa_res::reference
