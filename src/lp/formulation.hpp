// A system as a linear program. Each reservoir and period has a row that balances its water. A
// storage or a flow is the sum of one or more columns, one for each straight piece of the curves
// that depend on it.
#pragma once

#include <span>
#include <vector>

#include "gsa_res/model/implied_bounds.hpp"
#include "gsa_res/model/simulation.hpp"
#include "lp/linear_program.hpp"
#include "lp/linearization_point.hpp"

namespace gsa_res {

enum class Approximation {
  // Holds every feasible schedule and undervalues none, squared shortages apart. Exact for a
  // linear system.
  kRelaxed,
  // True at the focus and nearly so around it, with storage kept near the focus.
  kLocal,
};

enum class Goal {
  kObjective,
  kFeasibility,  // minus the water to add or remove, which counts twice before the last period
};

class Formulation {
 public:
  Formulation(const System& system, const std::vector<ImpliedBounds>& reach,
              const LinearizationPoint& focus, Approximation approximation,
              Goal goal = Goal::kObjective);

  [[nodiscard]] const LinearProgram& program() const { return program_; }

  [[nodiscard]] Schedule schedule(const LpSolution& solution) const;
  [[nodiscard]] std::vector<Series> storages(const LpSolution& solution) const;
  [[nodiscard]] std::vector<Series> water_values(const std::vector<double>& duals) const;

  // `duals` with their water values moved by `share` of the way to `values`.
  [[nodiscard]] std::vector<double> blend(std::vector<double> duals,
                                          const std::vector<Series>& values, double share) const;

  // Weak duality with the true squared shortages. For a relaxed formulation no schedule can do
  // better, whatever the duals: the solver's accuracy affects only how tight it is.
  [[nodiscard]] double bound(const std::vector<double>& duals) const;

  // Each reservoir's part of that bound.
  [[nodiscard]] Series shares(std::vector<double> duals) const;

  // The basis of the program before, for pieces that have since been centred on its solution.
  [[nodiscard]] Basis recentred(Basis basis) const;

  // Among the program's optima, one that spills least and latest.
  [[nodiscard]] LinearProgram least_spill(const LpSolution& optimum) const;

 private:
  // Adjacent columns that add up to one quantity. The first holds its least value as well. For a
  // demand the first is fixed near the optimum instead, and the others add to it or take from it,
  // so that the great cost of a shortage that does not occur stays out of every sum.
  struct Pieces {
    std::size_t first = 0;
    std::size_t count = 0;
  };
  // A curve over some pieces: constant + the sum of slope * column, give or take `error`.
  struct Fit {
    double constant = 0;
    std::vector<double> slopes;
    Interval error;
  };
  // constant + level * (the sum of the starting and ending level's fit) + flow * the flow
  struct Plane {
    double constant = 0;
    double level = 0;
    double flow = 0;
  };
  struct Square {
    Pieces flow;
    const Demand* demand = nullptr;
    std::size_t period = 0;
    Interval span;
  };
  // What a reservoir adds to the program besides its balance rows. The ranges leave out their ends.
  struct Part {
    std::size_t first_column = 0;
    std::size_t last_column = 0;
    std::size_t first_row = 0;
    std::size_t last_row = 0;
    double constant = 0;
  };
  struct StorageTerms {
    Pieces pieces;
    Interval span;
    Fit level;
  };

  [[nodiscard]] std::size_t row(std::size_t k, std::size_t t) const {
    return k * system_.periods() + t;
  }
  void add_reservoir(std::size_t k);
  Pieces add_pieces(std::span<const double> points);
  void add_entries(Pieces pieces, std::size_t row, double value);
  void add_to_inflow(std::size_t row, double volume);
  [[nodiscard]] double total(Pieces pieces, const LpSolution& solution) const;

  [[nodiscard]] std::vector<double> storage_points(std::size_t k, std::size_t t) const;
  [[nodiscard]] Fit fit(const Curve& curve, std::span<const double> points, double focus) const;
  StorageTerms add_storage(std::size_t k, std::size_t t);
  void connect(Pieces flow, OutletId id, std::size_t t);
  void add_outlet(OutletId id, std::size_t t, const StorageTerms& start, const StorageTerms& end);

  // In demand.cpp.
  Pieces add_demand(OutletId id, std::size_t t, Interval span);

  // In plant.cpp.
  void add_plant(OutletId id, std::size_t t, const StorageTerms& start, const StorageTerms& end);
  [[nodiscard]] std::vector<Plane> relaxed_planes(OutletId id, std::size_t t,
                                                  const StorageTerms& start,
                                                  const StorageTerms& end) const;
  [[nodiscard]] std::vector<Plane> local_planes(OutletId id, std::size_t t) const;

  const System& system_;
  const std::vector<ImpliedBounds>& reach_;
  const LinearizationPoint& focus_;
  bool relaxed_;
  bool scored_;
  LinearProgram program_;
  std::vector<Pieces> storage_;                         // by row
  std::vector<Pieces> spill_;                           // by row; no pieces without a spill
  std::vector<std::vector<std::vector<Pieces>>> flow_;  // by reservoir, outlet and period
  std::vector<Square> squares_;
  std::vector<Part> parts_;
};

}  // namespace gsa_res
