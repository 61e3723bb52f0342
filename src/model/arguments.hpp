// What the public functions ask of a caller's schedule. Each check throws InputError.
#pragma once

#include "gsa_res/model/simulation.hpp"

namespace gsa_res {

// A finite flow for every outlet and period.
void require_shape(const System& system, const Schedule& schedule);

// Such a schedule, with a simulation of this system.
void require_shape(const System& system, const Solution& solution);

}  // namespace gsa_res
