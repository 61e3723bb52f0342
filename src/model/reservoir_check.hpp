#pragma once

#include "gsa_res/model/system.hpp"

namespace gsa_res {

// Adds every mistake in one reservoir of `spec` and in its outlets.
void check_reservoir(const SystemSpec& spec, const Reservoir& reservoir,
                     std::vector<Mistake>& mistakes);

}  // namespace gsa_res
