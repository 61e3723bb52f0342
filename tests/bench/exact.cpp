// `--algo lp`, with its feasibility check and verification, against Clp's dual simplex alone.
#include <fmt/format.h>

#include <ClpSimplex.hpp>
#include <CoinPackedMatrix.hpp>

#include "bench/bench.hpp"
#include "gsa_res/solve/solve.hpp"
#include "lp/formulation.hpp"

namespace gsa_res::bench {
namespace {

double plain_dual(const LinearProgram& program) {
  std::vector<int> rows;
  std::vector<int> columns;
  std::vector<double> values;
  for (const auto& entry : program.entries) {
    rows.push_back(static_cast<int>(entry.row));
    columns.push_back(static_cast<int>(entry.column));
    values.push_back(entry.value);
  }
  std::vector<double> low;
  std::vector<double> high;
  std::vector<double> inflow;
  for (const Interval limits : program.columns) {
    low.push_back(limits.low);
    high.push_back(limits.high);
  }
  inflow.reserve(program.rows.size());
  for (const Interval limits : program.rows) inflow.push_back(limits.low);
  ClpSimplex model;
  model.setLogLevel(0);
  model.loadProblem(CoinPackedMatrix(true, rows.data(), columns.data(), values.data(),
                                     static_cast<int>(values.size())),
                    low.data(), high.data(), program.cost.data(), inflow.data(), inflow.data());
  model.setOptimizationDirection(-1);
  model.dual();
  return model.objectiveValue();
}

}  // namespace

void exact(const Names& systems) {
  fmt::print(
      "| system | optimum | `--algo lp`, s | Clp's optimum | Clp alone, s | ratio "
      "|\n|---|---|---|---|---|---|\n");
  for (const std::string& name : systems) {
    const System system = load(name);
    double ours = 0;
    const double our_seconds =
        fastest(3, [&] { ours = solve(system, {.algo = "lp"}).objective().value(); });
    const LpContext context(system);
    const Formulation formulation(context, LinearizationPoint(context.network),
                                  Approximation::kRelaxed);
    double plain = 0;
    const double plain_seconds = fastest(2, [&] { plain = plain_dual(formulation.program()); });
    fmt::print("| {} | {:.5f} | {:.3f} | {:.5f} | {:.3f} | {:.1f} |\n", system.name(), ours,
               our_seconds, plain, plain_seconds, plain_seconds / our_seconds);
  }
}

}  // namespace gsa_res::bench
