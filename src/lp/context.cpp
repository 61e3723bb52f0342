#include "lp/context.hpp"

#include "model/marginal_values.hpp"
#include "model/shape.hpp"

namespace gsa_res {
namespace {

// In a smaller unit than this share of the largest node, that node's rounding would exceed the
// solver's tolerance.
constexpr double kSmallestUnit = 1e-4;

}  // namespace

LpContext::LpContext(Scenario of)
    : scenario(of),
      network(of.network),
      bounds(find_implied_bounds(of)),
      linear_limits(has_linear_limits(network)),
      marginal_values(marginal_value_range(network)) {
  for (const Arc& arc : network.arcs) rating_bends.push_back(gsa_res::rating_bends(network, arc));
  const auto [smallest, largest] = std::ranges::minmax_element(network.nodes, {}, &Node::scale);
  unit = std::max(smallest->scale, kSmallestUnit * largest->scale);
}

}  // namespace gsa_res
