#include "lp/tightening.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lp/refinement.hpp"
#include "lp/storage_paths.hpp"

namespace gsa_res {
namespace {

// The cells of storage are as many as this much work allows, for one set of prices.
constexpr double kPathWork = 4e8;
constexpr double kWorkPerCellPair = 12;  // in each period
constexpr double kMostCells = 128;
constexpr double kLeastCells = 48;

constexpr std::size_t kStepsForPrices = 12;
constexpr std::size_t kMostNodesForPrices = 1500;

// Each reservoir with a head gets the lesser of its share of the program's bound and the bound on
// its paths.
double bound_at(const SolvedRelaxation& relaxation, const std::vector<double>& duals, double cells,
                Budget& budget) {
  const Network& network = relaxation.context.network;
  const std::vector<Series> prices = relaxation.formulation.water_values(duals);
  Series shares = relaxation.formulation.shares(duals);
  for (std::size_t k = 0; k < network.size(); ++k) {
    if (network[k].reservoir->level.empty() || network[k].reservoir->junction) continue;
    if (!budget.spend(kWorkPerCellPair * cells * cells * static_cast<double>(network.periods)))
      break;
    const double share =
        bound_by_paths(relaxation.context, k, prices, static_cast<std::size_t>(cells));
    if (std::isfinite(share)) shares[k] = std::min(shares[k], share);
  }
  return std::accumulate(shares.begin(), shares.end(), 0.0);
}

}  // namespace

// Any prices give a bound. The best are usually between the relaxation's and a local optimum's.
double tightened_bound(const SolvedRelaxation& relaxation, Budget& budget) {
  const LpContext& context = relaxation.context;
  const std::size_t nodes = context.network.size() * context.network.periods;
  const double cells =
      std::min(kMostCells, std::sqrt(kPathWork / kWorkPerCellPair / static_cast<double>(nodes)));
  if (cells < kLeastCells) return relaxation.formulation.bound(relaxation.duals);
  double bound = bound_at(relaxation, relaxation.duals, cells, budget);
  if (!relaxation.solution || nodes > kMostNodesForPrices) return bound;

  const std::vector<Series> local =
      refine(context, *relaxation.solution, {kStepsForPrices}, budget).solution.water_value;
  for (const double share : {0.5, 1.0}) {
    if (local.empty()) break;
    const double other = bound_at(
        relaxation, relaxation.formulation.blend(relaxation.duals, local, share), cells, budget);
    if (other >= bound) break;
    bound = other;
  }
  return bound;
}

}  // namespace gsa_res
