#pragma once

#include "gsa_res/model/repair.hpp"

namespace gsa_res {

// An impasse in the user's terms.
[[nodiscard]] Conflict explain(const System& system, Impasse impasse);

}  // namespace gsa_res
