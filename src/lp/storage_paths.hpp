// A tighter bound on one reservoir's share of the objective. McCormick's planes let a reservoir be
// full for its large releases and empty for its small ones at once. Here its storage has to follow
// one path, which dynamic programming finds over cells of storage, each taken at its best.
#pragma once

#include <vector>

#include "lp/context.hpp"

namespace gsa_res {

// No less than the most that reservoir k can earn on its own, if it buys what arrives from upstream
// and sells what it sends on, at `prices` by reservoir and period. Added over all reservoirs, that
// bounds the objective whatever the prices. The reservoir must have a level curve.
// Floods below a spill are left out, and ratings are taken at their best.
[[nodiscard]] double bound_by_paths(const LpContext& context, std::size_t k,
                                    const std::vector<Series>& prices, std::size_t cells);

}  // namespace gsa_res
