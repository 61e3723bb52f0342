#include "gsa_res/solve/result.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace gsa_res {

namespace {

// As a share of its terms, how far a schedule may pass a sound bound by using its tolerances.
constexpr double kCredibleExcess = 1e-7;

}  // namespace

std::string_view version() { return GSA_RES_VERSION; }

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 5> kNames{"optimal", "feasible", "not_found", "infeasible",
                                                   "interrupted"};
  return kNames.at(static_cast<std::size_t>(status));
}

Statistics summarize(std::span<const Run> runs) {
  Statistics statistics;
  for (const Run& run : runs) {
    if (!run.objective) continue;
    const bool first = statistics.feasible_runs++ == 0;
    if (first || *run.objective > statistics.max) {
      statistics.max = *run.objective;
      statistics.best_at = run.best_at;
    }
    if (first || *run.objective < statistics.min) statistics.min = *run.objective;
    statistics.mean += *run.objective;
    statistics.mean_best_at += static_cast<double>(run.best_at);
  }
  if (statistics.feasible_runs == 0) return statistics;
  const auto count = static_cast<double>(statistics.feasible_runs);
  statistics.mean = std::clamp(statistics.mean / count, statistics.min, statistics.max);
  statistics.mean_best_at /= count;
  double squares = 0;
  for (const Run& run : runs) {
    if (run.objective) squares += std::pow(*run.objective - statistics.mean, 2);
  }
  const double deviation = count > 1 ? std::sqrt(squares / (count - 1)) : 0;
  statistics.scaled_sd = statistics.mean == 0 ? deviation : deviation / std::abs(statistics.mean);
  return statistics;
}

std::optional<double> credible_bound(std::optional<double> bound, const Solution& solution) {
  if (!bound || solution.objective() - *bound > kCredibleExcess * solution.simulation.terms.size())
    return std::nullopt;
  return std::max(*bound, solution.objective());
}

std::optional<double> relative_gap(std::optional<double> objective, std::optional<double> bound) {
  if (!objective || !bound) return std::nullopt;
  return (*bound - *objective) / (*bound == 0 ? 1 : std::abs(*bound));
}

}  // namespace gsa_res
