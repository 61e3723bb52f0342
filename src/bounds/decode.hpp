// Positions to flows and scores, a block of agents at a time.
#pragma once

#include "bounds/plan.hpp"

namespace gsa_res {

// Fills the workspace's flows, objective, excess and violation. With `drawn`, the block holds
// numbers in [0, 1) that place each variable within its narrowed range, and `drawn` gets the
// positions; the two may be the same.
void decode(const Plan& plan, const BoundStrategy& strategy, const Lanes<float>* block,
            Workspace& work, Lanes<float>* drawn = nullptr);

// Scores the flows that the workspace holds.
void rescore(const Plan& plan, Workspace& work);

}  // namespace gsa_res
