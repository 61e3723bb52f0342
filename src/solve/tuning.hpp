// The settings that nobody chose. None depends on the unit of volume or of value.
#pragma once

#include <cstdint>

#include "gsa_res/bounds/strategy.hpp"

namespace gsa_res {

inline constexpr std::size_t kPaperPopulation = 100;
inline constexpr std::uint64_t kUsualEvaluations = 100'000;

// The size of the search's box.
struct Extent {
  std::size_t variables = 0;
  std::size_t free_variables = 0;  // those whose range is not a point
  double unit = 1;                 // the volume of one unit of a coordinate
  double diagonal = 0;             // in coordinates
};

[[nodiscard]] Extent measure_variables(const System& system, Form form, bool tuned);

[[nodiscard]] std::size_t tuned_population(const Extent& extent, std::uint64_t evaluations);
[[nodiscard]] double default_alpha(const BoundStrategy& strategy, bool tuned);
[[nodiscard]] double default_g0(const Extent& extent, bool tuned, double r_power);
[[nodiscard]] double default_penalty(const System& system, Form form);

// What `auto` spends on looking for a better hill than the one that linear programs climbed.
[[nodiscard]] std::uint64_t scouting_evaluations(const System& system);

}  // namespace gsa_res
