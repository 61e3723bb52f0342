// The small interface to the LP solver.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "gsa_res/lp/budget.hpp"
#include "gsa_res/model/curve.hpp"

namespace gsa_res {

// Maximize constant + cost * x, with each column and each row's sum within its interval.
struct LinearProgram {
  struct Entry {
    std::size_t row = 0;
    std::size_t column = 0;
    double value = 0;
  };

  std::vector<Interval> columns;  // finite
  std::vector<double> cost;
  double constant = 0;
  std::vector<Interval> rows;
  std::vector<Entry> entries;  // at most one for a row and column

  // The first rows are equations that conserve flow: in them a column has at most one positive and
  // one negative entry, each near 1 in size.
  std::size_t network_rows = 0;

  // The size of a column or row that matters. The solver's tolerances are relative to it.
  double unit = 1;
};

enum class BasisStatus : std::uint8_t { kBasic, kAtLow, kAtHigh };

// Of each column, then of each row.
using Basis = std::vector<BasisStatus>;

struct LpSolution {
  std::vector<double> x;
  std::vector<double> duals;  // the objective's gain from one more unit in each row
  double objective = 0;
  Basis basis;
};

// Absent if the program is infeasible, the solver fails or the budget runs out. A `start` of
// another size than the program is ignored.
[[nodiscard]] std::optional<LpSolution> solve(const LinearProgram& program, const Basis& start,
                                              Budget& budget);

// The geometric mean, unless the largest cost would then swamp the solver's arithmetic.
[[nodiscard]] double typical_cost(const std::vector<double>& costs);

// cost - duals * column, for each column.
[[nodiscard]] std::vector<double> reduced_costs(const LinearProgram& program,
                                                const std::vector<double>& duals);

}  // namespace gsa_res
