// Many possible inflows for one system.
#pragma once

#include <vector>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// The local inflow of each reservoir. An empty series stands for the system's own.
using Member = std::vector<Series>;

using Ensemble = std::vector<Member>;

// The most values that an ensemble may hold, which take 400 MB.
inline constexpr std::size_t kMaxEnsembleValues = 50'000'000;

// Throws InputError for a member of another shape than the system, or with a value not finite.
[[nodiscard]] System with_inflows(const System& system, const Member& member);

}  // namespace gsa_res
