#include "lp/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "lp/clp.hpp"
#include "lp/network_simplex.hpp"

namespace gsa_res {
namespace {

constexpr double kWorkPerEntry = 150;  // to build, load and factorize

// A simplex method seldom needs more than three pivots for each row and column, so one that needs
// this many is going round in circles.
constexpr std::size_t kMostPivotsEach = 20;
constexpr std::size_t kSparePivots = 1000;

// The solver sees costs down to this share of the largest as they are. Smaller ones are left to
// the corrections below, of which each resolves about this much more.
constexpr double kCostRange = 1e-9;
constexpr int kMostCorrections = 8;

// A reduced cost matters down to this share of the program's least cost.
constexpr double kShareOfLeastCost = 1e-6;

// In a correction, a cost of this many times the error is as good as an infinite one.
constexpr double kDecisive = 1e5;

std::size_t most_pivots(const LinearProgram& program) {
  return kSparePivots + kMostPivotsEach * (program.rows.size() + program.columns.size());
}

// The largest reduced cost or dual that says that the solution is not optimal.
double dual_error(const LinearProgram& program, const LpSolution& solution) {
  double error = 0;
  for (std::size_t j = 0; j < solution.x.size(); ++j) {
    const double reduced = solution.reduced[j];
    const double best = reduced > 0 ? program.columns[j].high : program.columns[j].low;
    if (solution.x[j] != best) error = std::max(error, std::abs(reduced));
  }
  for (std::size_t i = program.network_rows; i < program.rows.size(); ++i) {
    if (program.rows[i].low < program.rows[i].high) error = std::max(error, -solution.duals[i]);
  }
  return error;
}

// Iterative refinement of the duals. Taking the duals of the equations off the costs changes no
// solution's rank, and cancels the heavy costs. What is left is solved again on its own scale.
void correct(const LinearProgram& program, LpSolution& solution, Budget& budget) {
  if (dual_error(program, solution) <= solution.resolution) return;
  LinearProgram rest = program;
  std::vector<double> settled(program.rows.size());
  for (int round = 0; round < kMostCorrections; ++round) {
    const double error = dual_error(rest, solution);
    if (error <= solution.resolution) break;
    std::vector<double> taken = solution.duals;
    for (std::size_t i = rest.network_rows; i < rest.rows.size(); ++i) {
      if (taken[i] > kDecisive * error) rest.rows[i].low = rest.rows[i].high;
      if (rest.rows[i].low < rest.rows[i].high) taken[i] = 0;
    }
    const std::vector<double> costs = reduced_costs(rest, taken);
    for (std::size_t j = 0; j < costs.size(); ++j) {
      rest.cost[j] = std::clamp(costs[j], -kDecisive * error, kDecisive * error);
      if (std::abs(costs[j]) < kCostRange * error) rest.cost[j] = 0;
    }
    LpSolution better = solve_with_clp(rest, solution.basis, most_pivots(rest), budget);
    if (!better) break;
    rest.cost = costs;
    better.reduced = reduced_costs(rest, better.duals);
    better.resolution = solution.resolution;
    better.pivots += solution.pivots;
    solution = std::move(better);
    for (std::size_t i = 0; i < taken.size(); ++i) settled[i] += taken[i];
  }
  for (std::size_t i = 0; i < settled.size(); ++i) solution.duals[i] += settled[i];
}

}  // namespace

LpSolution solve(const LinearProgram& program, const Basis& start, Budget& budget) {
  if (program.entries.size() > std::numeric_limits<int>::max()) return {LpStatus::kFailed};
  if (!budget.spend(kWorkPerEntry * static_cast<double>(program.entries.size()))) {
    return {LpStatus::kOutOfBudget};
  }
  const bool warm = start.size() == program.columns.size() + program.rows.size();
  const std::optional<Basis> basis = warm ? start : network_basis(program, budget);
  if (!basis) return {LpStatus::kOutOfBudget};
  LpSolution solution = solve_with_clp(program, *basis, most_pivots(program), budget);
  if (!solution) return solution;

  solution.reduced = reduced_costs(program, solution.duals);
  solution.resolution = kLpTolerance * typical_cost(program.cost);
  const double needed = kShareOfLeastCost * program.least_cost;
  if (needed > 0 && needed < solution.resolution) {
    solution.resolution = needed;
    correct(program, solution, budget);
  }
  solution.objective = program.constant;
  for (std::size_t j = 0; j < solution.x.size(); ++j) {
    solution.objective += program.cost[j] * solution.x[j];
  }
  return solution;
}

double typical_cost(const std::vector<double>& costs) {
  double largest = 0;
  for (const double cost : costs) largest = std::max(largest, std::abs(cost));
  if (largest == 0) return 1;
  double exponents = 0;
  double count = 0;
  for (const double cost : costs) {
    if (std::abs(cost) < kCostRange * kCostRange * largest) continue;
    exponents += std::ilogb(cost);
    ++count;
  }
  return std::max(std::exp2(exponents / count), kCostRange * largest);
}

std::vector<double> reduced_costs(const LinearProgram& program, const std::vector<double>& duals) {
  // Heavy duals cancel each other, and must not take a light cost with them. So each sum carries
  // its rounding error along, as in Neumaier's summation.
  std::vector<double> reduced = program.cost;
  std::vector<double> lost(reduced.size());
  for (const auto& [row, j, value] : program.entries) {
    const double term = -duals[row] * value;
    const double sum = reduced[j] + term;
    lost[j] += std::abs(reduced[j]) >= std::abs(term) ? (reduced[j] - sum) + term
                                                      : (term - sum) + reduced[j];
    if (std::abs(value) != 1) lost[j] += std::fma(-duals[row], value, -term);
    reduced[j] = sum;
  }
  for (std::size_t j = 0; j < reduced.size(); ++j) reduced[j] += lost[j];
  return reduced;
}

}  // namespace gsa_res
