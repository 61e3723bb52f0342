// The one file that knows Clp.
#include "lp/linear_program.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "lp/network_simplex.hpp"

namespace gsa_res {
namespace {

constexpr double kWorkPerEntry = 150;  // to build, load and factorize
constexpr double kWorkPerPivotRow = 8;

// Clp's tolerances are absolute, 1e-7 by default. At these sizes they are 1e-10 of the unit and
// of the typical cost.
constexpr double kScaledSize = 1024;

double power_of_two_near(double value) { return std::exp2(std::round(std::log2(value))); }

class BudgetWatch final : public ClpEventHandler {
 public:
  BudgetWatch(Budget& budget, double per_pivot) : budget_(&budget), per_pivot_(per_pivot) {}

  // Clp goes on at -1 and stops, with status 5, at 0.
  int event(Event which) override {
    return which != endOfIteration || budget_->spend(per_pivot_) ? -1 : 0;
  }

  [[nodiscard]] ClpEventHandler* clone() const override { return new BudgetWatch(*this); }

 private:
  Budget* budget_;
  double per_pivot_;
};

// Clp minimizes, so costs change sign.
void load(ClpSimplex& model, const LinearProgram& program, double volume, double value) {
  std::vector<CoinBigIndex> starts(program.columns.size() + 1);
  for (const auto& entry : program.entries) ++starts[entry.column + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<CoinBigIndex> next = starts;
  std::vector<int> rows(program.entries.size());
  std::vector<double> values(program.entries.size());
  for (const auto& entry : program.entries) {
    const auto at = static_cast<std::size_t>(next[entry.column]++);
    rows[at] = static_cast<int>(entry.row);
    values[at] = entry.value;
  }
  const auto ends = [&](const std::vector<Interval>& intervals, double Interval::*end) {
    std::vector<double> scaled;
    scaled.reserve(intervals.size());
    for (const Interval& interval : intervals) {
      scaled.push_back(std::clamp(interval.*end / volume, -COIN_DBL_MAX, COIN_DBL_MAX));
    }
    return scaled;
  };
  std::vector<double> costs = program.cost;
  for (double& cost : costs) cost /= -value;
  model.loadProblem(
      static_cast<int>(program.columns.size()), static_cast<int>(program.rows.size()),
      starts.data(), rows.data(), values.data(), ends(program.columns, &Interval::low).data(),
      ends(program.columns, &Interval::high).data(), costs.data(),
      ends(program.rows, &Interval::low).data(), ends(program.rows, &Interval::high).data());
}

// Clp numbers the columns and then the rows in one sequence, as Basis does.
void set_basis(ClpSimplex& model, const Basis& basis) {
  model.createStatus();
  for (std::size_t i = 0; i < basis.size(); ++i) {
    const ClpSimplex::Status at_limit =
        basis[i] == BasisStatus::kAtHigh ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
    model.setStatus(static_cast<int>(i),
                    basis[i] == BasisStatus::kBasic ? ClpSimplex::basic : at_limit);
  }
}

LpSolution unload(const ClpSimplex& model, const LinearProgram& program, double volume,
                  double value) {
  LpSolution solution{.objective = program.constant};
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    const Interval limits = program.columns[j];
    solution.x.push_back(std::clamp(model.getColSolution()[j] * volume, limits.low, limits.high));
    solution.objective += program.cost[j] * solution.x.back();
  }
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    solution.duals.push_back(0.0 - model.getRowPrice()[i] * value);
  }
  for (int i = 0; i < model.getNumCols() + model.getNumRows(); ++i) {
    const ClpSimplex::Status status = model.getStatus(i);
    const BasisStatus at_limit =
        status == ClpSimplex::atUpperBound ? BasisStatus::kAtHigh : BasisStatus::kAtLow;
    solution.basis.push_back(status == ClpSimplex::basic ? BasisStatus::kBasic : at_limit);
  }
  return solution;
}

}  // namespace

std::optional<LpSolution> solve(const LinearProgram& program, const Basis& start, Budget& budget) {
  if (program.entries.size() > std::numeric_limits<int>::max() ||
      !budget.spend(kWorkPerEntry * static_cast<double>(program.entries.size()))) {
    return std::nullopt;
  }
  const bool warm = start.size() == program.columns.size() + program.rows.size();
  const std::optional<Basis> basis = warm ? start : network_basis(program, budget);
  if (!basis) return std::nullopt;

  const double volume = power_of_two_near(program.unit) / kScaledSize;
  const double value = power_of_two_near(typical_cost(program.cost)) / kScaledSize;
  try {
    ClpSimplex model;
    model.setLogLevel(0);
    model.scaling(0);
    load(model, program, volume, value);
    set_basis(model, *basis);
    const BudgetWatch watch(budget, kWorkPerPivotRow * static_cast<double>(program.rows.size()));
    model.passInEventHandler(&watch);
    model.dual();
    if (!model.isProvenOptimal() && budget.spend(0)) model.primal();
    if (!model.isProvenOptimal()) return std::nullopt;
    return unload(model, program, volume, value);
  } catch (const CoinError& error) {
    throw std::runtime_error("the LP solver failed: " + error.message());
  }
}

double typical_cost(const std::vector<double>& costs) {
  double largest = 0;
  for (const double cost : costs) largest = std::max(largest, std::abs(cost));
  if (largest == 0) return 1;
  double exponents = 0;
  double count = 0;
  for (const double cost : costs) {
    if (std::abs(cost) < 1e-18 * largest) continue;
    exponents += std::ilogb(cost);
    ++count;
  }
  return std::max(std::exp2(exponents / count), 1e-9 * largest);
}

std::vector<double> reduced_costs(const LinearProgram& program, const std::vector<double>& duals) {
  std::vector<double> reduced = program.cost;
  for (const auto& entry : program.entries) reduced[entry.column] -= duals[entry.row] * entry.value;
  return reduced;
}

}  // namespace gsa_res
