#pragma once

#include "gsa_res/lp/refinement.hpp"
#include "lp/context.hpp"

namespace gsa_res {

// The public function of this name, for any inflows.
[[nodiscard]] Solution refine(const LpContext& context, Solution start,
                              const RefinementOptions& options, Budget& budget);

}  // namespace gsa_res
