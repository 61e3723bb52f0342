#include "gsa_res/lp/feasibility.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "lp/conflict_text.hpp"
#include "lp/phase_one.hpp"
#include "lp/remedies.hpp"
#include "model/shape.hpp"

namespace gsa_res {
namespace {

// Amounts that turn out not to mend their period are corrected so many times. If the failure gives
// no correction, they grow by a margin, which grows tenfold each time.
constexpr int kMostAmountChecks = 5;
constexpr double kFirstMargin = 1e-5;

// One basin of a scenario over its first periods.
class Horizon {
 public:
  Horizon(Scenario whole, const std::vector<std::size_t>& basin, std::size_t periods)
      : network(whole.network.part(basin, periods)) {
    for (const std::size_t k : basin) inflows.push_back(whole.inflows[k]);
  }

  [[nodiscard]] Scenario scenario() const { return {network, inflows}; }

  Network network;
  Inflows inflows;
};

class BasinDiagnosis {
 public:
  BasinDiagnosis(Scenario whole, const std::vector<std::size_t>& basin, Budget& budget)
      : whole_(whole), basin_(basin), budget_(budget), failed_(whole.network.periods) {}

  // `known` is the verdict on the whole network. It proves nothing of one basin among several,
  // unless the repair alone is a proof.
  Diagnosis run(const PhaseOne& known, std::size_t suspect) {
    if (is_pure(whole_.network)) {
      failed_ = suspect + 1;
    } else {
      const bool alone = basin_.size() == whole_.network.size();
      if (!(alone ? known.infeasible : try_periods(failed_).infeasible)) return {};
      find_first_period(suspect);
    }
    const Horizon horizon(whole_, basin_, failed_);
    PhaseOne least = mend_last_period(horizon.scenario(), std::move(met_schedule_), budget_);
    Diagnosis diagnosis{std::move(least.impasses)};
    bool contradictory = false;
    for (const Impasse& impasse : diagnosis.impasses) {
      contradictory = contradictory || impasse.contradictory;
      diagnosis.remedies.push_back(impasse.contradictory ? remedies_for(horizon.network, impasse)
                                                         : std::vector<Remedy>{});
    }
    if (!contradictory && !diagnosis.impasses.empty()) {
      diagnosis.remedies.front() = find_remedies(horizon.scenario(), std::move(least.schedule));
      if (!is_pure(horizon.network)) check_amounts(horizon, diagnosis.impasses);
      diagnosis.remedies.resize(diagnosis.impasses.size());
    }
    renumber(diagnosis);
    return diagnosis;
  }

 private:
  PhaseOne try_periods(std::size_t periods) {
    return find_schedule(Horizon(whole_, basin_, periods).scenario(), budget_);
  }

  // The repair may get stuck earlier than it has to, so the first period that cannot be met is the
  // last of the shortest horizon for which no schedule is found.
  void find_first_period(std::size_t suspect) {
    std::size_t met = 0;
    for (std::size_t step = 0; met + 1 < failed_ && budget_.spend(0); step = 2 * step + 1) {
      const std::size_t periods = step == 0 ? std::clamp<std::size_t>(suspect, 1, failed_ - 1)
                                            : std::min(met + step, (met + failed_) / 2);
      std::optional<Solution> solution = try_periods(periods).solution;
      (solution ? met : failed_) = periods;
      if (solution) met_schedule_ = std::move(solution->schedule);
    }
  }

  // Follows the advice as a user would, and corrects it until a schedule is found.
  void check_amounts(Horizon horizon, std::vector<Impasse>& advised) {
    std::vector<Impasse> impasses = advised;
    const std::size_t period = impasses.front().period;
    const Inflows given = horizon.inflows;
    double margin = kFirstMargin;
    for (int round = 0; round < kMostAmountChecks && budget_.spend(0); ++round, margin *= 10) {
      horizon.inflows = given;
      for (const Impasse& each : impasses) horizon.inflows[each.reservoir][period] -= each.surplus;
      PhaseOne outcome = find_schedule(horizon.scenario(), budget_);
      if (outcome.solution) {
        advised = std::move(impasses);
        return;
      }
      if (outcome.impasses.empty() || outcome.impasses.front().period != period) {
        for (Impasse& each : impasses) each.surplus *= 1 + margin;
        continue;
      }
      for (Impasse& more : outcome.impasses) {
        const auto same = std::ranges::find(impasses, more.reservoir, &Impasse::reservoir);
        if (same == impasses.end()) {
          impasses.push_back(std::move(more));
        } else {
          same->surplus += more.surplus;
        }
      }
    }
  }

  void renumber(Diagnosis& diagnosis) const {
    for (Impasse& impasse : diagnosis.impasses) {
      impasse.reservoir = basin_[impasse.reservoir];
      for (BindingLimit& limit : impasse.limits) limit.reservoir = basin_[limit.reservoir];
    }
    for (std::vector<Remedy>& remedies : diagnosis.remedies) {
      for (Remedy& remedy : remedies) remedy.reservoir = basin_[remedy.reservoir];
    }
  }

  Scenario whole_;
  const std::vector<std::size_t>& basin_;
  Budget& budget_;
  std::size_t failed_;     // the length of the shortest horizon that is known to fail
  Schedule met_schedule_;  // for the longest that is known not to
};

}  // namespace

Feasibility decide_feasibility(const System& system, Budget& budget) {
  const Network& network = Scenario(system).network;
  PhaseOne phase = find_schedule(system, budget);
  if (phase.solution || !phase.infeasible) return {std::move(phase.solution)};

  std::map<std::size_t, std::vector<std::size_t>> basins;
  for (std::size_t k = 0; k < network.size(); ++k) basins[network[k].basin].push_back(k);
  Feasibility verdict;
  for (const Impasse& suspect : phase.impasses) {
    const auto basin = basins.extract(network[suspect.reservoir].basin);
    if (basin.empty()) continue;
    Diagnosis diagnosis = BasinDiagnosis(system, basin.mapped(), budget).run(phase, suspect.period);
    std::ranges::move(explain(system, std::move(diagnosis)), std::back_inserter(verdict.conflicts));
  }
  std::stable_sort(verdict.conflicts.begin(), verdict.conflicts.end(),
                   [](const Conflict& a, const Conflict& b) { return a.period < b.period; });
  return verdict;
}

}  // namespace gsa_res
