// Which parts of a network a linear program can state exactly.
#pragma once

#include "model/network.hpp"

namespace gsa_res {

[[nodiscard]] Shape find_shape(const Network& network);

// Whether the arc has a rating that is not concave over the storages that some period may start
// with. The first period does not count, since its starting storage is known.
[[nodiscard]] bool rating_bends(const Network& network, const Arc& arc);

// The head of a plant at a node whose head does not vary.
[[nodiscard]] double fixed_head(const Node& node, const Hydropower& plant);

// The most that some best schedule needs to send by the arc in period t. That is its limit, unless
// it has a plant at a fixed head and a negative price: then flow past the plant's capacity that
// earns nothing else can take the spill instead, and without it the plant's revenue is linear.
[[nodiscard]] double most_needed(const Network& network, const Arc& arc, std::size_t t);

// Whether all water arrives and no limit or loss depends on storage, so that a maximum flow decides
// feasibility.
[[nodiscard]] bool is_pure(const Network& network);

// Whether the feasible schedules are exactly those of a linear program.
[[nodiscard]] bool has_linear_limits(const Network& network);

}  // namespace gsa_res
