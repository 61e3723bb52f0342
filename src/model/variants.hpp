// Systems that are made from another one.
#pragma once

#include "gsa_res/model/ensemble.hpp"

namespace gsa_res {

// The system without its `storage.final` limits, which a rule neither aims at nor is judged by.
[[nodiscard]] System open_ended(const System& system);

// The same without `storage.final.benefit` as well.
[[nodiscard]] System without_final_value(const System& system);

// So many periods from `first`, with the system's initial storages and no final limits.
[[nodiscard]] System excerpt(const System& system, std::size_t first, std::size_t count);

// The system with these ending storages, one for each reservoir, as its final lower limits.
[[nodiscard]] System ending_with(const System& system, const Series& storages);

// The inflow of reservoir k in a member of `system`.
[[nodiscard]] inline const Series& inflow_of(const System& system, const Member& member,
                                             std::size_t k) {
  return member[k].empty() ? system[k].inflow : member[k];
}

// Throws InputError unless each member has the shape of the system, and finite values.
void require_shape(const System& system, const Ensemble& ensemble);

}  // namespace gsa_res
