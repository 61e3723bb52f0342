// The one file that knows Clp.
#include "lp/clp.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace gsa_res {
namespace {

constexpr double kWorkPerPivotRow = 8;

// Clp's tolerances are absolute, 1e-7 by default. With the unit and the typical cost scaled to this
// size, they are about kLpTolerance of those.
constexpr double kScaledSize = 1024;

// A system may be feasible only within its own tolerance, which is wider than Clp's. So a program
// that Clp finds infeasible gets a second try with its tolerance this many times as wide.
constexpr double kWiderTolerance = 100;

// A column that is within this share of the unit of one of its limits is taken to be at it, since a
// heavy weight would make a cost of the difference.
constexpr double kSnapToLimit = 1e-13;

// Without this one of its "more special options", Clp leaves the dual simplex for the primal when
// a starting basis has many wrong signs, and then takes thousands of pivots in place of a hundred.
constexpr int kKeepToOneMethod = 8192;

double power_of_two_near(double value) { return std::exp2(std::round(std::log2(value))); }

class BudgetWatch final : public ClpEventHandler {
 public:
  BudgetWatch(Budget& budget, double per_pivot) : budget_(&budget), per_pivot_(per_pivot) {}

  // Clp goes on at -1 and stops at 0.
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
  LpSolution solution{.status = LpStatus::kOptimal};
  solution.x.reserve(program.columns.size());
  solution.duals.reserve(program.rows.size());
  solution.basis.reserve(program.columns.size() + program.rows.size());
  const double near = kSnapToLimit * program.unit;
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    const Interval limits = program.columns[j];
    const double x = model.getColSolution()[j] * volume;
    const bool low = x - limits.low <= limits.high - x;
    const bool at_limit = low ? x <= limits.low + near : x >= limits.high - near;
    solution.x.push_back(!at_limit ? x : low ? limits.low : limits.high);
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

LpSolution solve_with_clp(const LinearProgram& program, const Basis& start, std::size_t most_pivots,
                          Budget& budget) try {
  const double volume = power_of_two_near(program.unit) / kScaledSize;
  const double value = power_of_two_near(typical_cost(program.cost)) / kScaledSize;
  ClpSimplex model;
  model.setLogLevel(0);
  model.scaling(0);
  model.setMoreSpecialOptions(model.moreSpecialOptions() | kKeepToOneMethod);
  load(model, program, volume, value);
  set_basis(model, start);
  const BudgetWatch watch(budget, kWorkPerPivotRow * static_cast<double>(program.rows.size()));
  model.passInEventHandler(&watch);
  // The limit holds for each call of a simplex method.
  model.setMaximumIterations(
      static_cast<int>(std::min<std::size_t>(most_pivots, std::numeric_limits<int>::max())));

  std::size_t pivots = 0;
  const auto unfinished = [&] {
    pivots += static_cast<std::size_t>(model.numberIterations());
    model.setNumberIterations(0);
    return !model.isProvenOptimal() && budget.spend(0);
  };
  model.dual();
  if (unfinished()) model.primal();
  if (unfinished() && model.isProvenPrimalInfeasible()) {
    model.setPrimalTolerance(kWiderTolerance * model.primalTolerance());
    model.dual();
  }
  if (unfinished())
    return {model.isProvenPrimalInfeasible() ? LpStatus::kInfeasible : LpStatus::kFailed};
  if (!model.isProvenOptimal()) return {LpStatus::kOutOfBudget};
  LpSolution solution = unload(model, program, volume, value);
  solution.pivots = pivots;
  return solution;
} catch (const CoinError&) {
  return {LpStatus::kFailed};
}

}  // namespace gsa_res
