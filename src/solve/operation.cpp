#include "gsa_res/solve/operation.hpp"

#include <fmt/format.h>

#include "gsa_res/model/fingerprint.hpp"
#include "lp/relaxation.hpp"
#include "model/percentiles.hpp"
#include "model/seasons.hpp"
#include "model/variants.hpp"
#include "rules/rule.hpp"
#include "solve/monitor.hpp"

namespace gsa_res {
namespace {

// About a second, in the units of Budget::work. The bound is only there to be compared with.
constexpr double kWorkOfBound = 1e9;

// What all members together may keep in memory.
constexpr std::size_t kMostViolationsListed = 100'000;
constexpr std::size_t kMostValuesInBands = 25'000'000;

// Collects each member's storages and flows, and takes their percentiles.
class BandMaker {
 public:
  BandMaker(const System& system, std::size_t members) : system_(system) {
    for (std::size_t k = 0; k < system.size(); ++k) {
      if (!system[k].junction) bands_.push_back({k});
      for (std::size_t o = 0; o < system[k].outlets.size(); ++o) bands_.push_back({k, o});
    }
    const std::size_t each = bands_.size() * system.periods();
    volumes_.resize(std::clamp<std::size_t>(kMostValuesInBands / each, 1, members));
  }

  [[nodiscard]] std::size_t most_members() const { return volumes_.size(); }

  // Threads may add different members at once.
  void add(std::size_t member, const Solution& solution) {
    if (member >= volumes_.size()) return;
    for (const Band& band : bands_) {
      Series& volumes = volumes_[member].emplace_back();
      if (!band.outlet) volumes = solution.simulation.reservoirs[band.reservoir].storage;
      for (std::size_t t = 0; band.outlet && t < system_.periods(); ++t) {
        volumes.push_back(solution.schedule[band.reservoir].carried(*band.outlet, t));
      }
    }
  }

  std::vector<Band> finish(std::size_t members) {
    volumes_.resize(std::min(members, volumes_.size()));
    const bool seasonal = has_calendar(system_) && whole_years(system_) >= 2;
    for (std::size_t b = 0; b < bands_.size(); ++b) {
      std::array<Series, kMonthsInYear> months;
      for (std::size_t t = 0; t < system_.periods(); ++t) {
        Series across;
        for (const std::vector<Series>& member : volumes_) across.push_back(member[b][t]);
        if (seasonal) {
          Series& month = months[month_of(system_, t)];
          month.insert(month.end(), across.begin(), across.end());
        }
        bands_[b].periods.push_back(percentiles_of(std::move(across)));
      }
      if (std::ranges::any_of(months, &Series::empty)) continue;
      for (Series& month : months) bands_[b].months.push_back(percentiles_of(std::move(month)));
    }
    return std::move(bands_);
  }

 private:
  const System& system_;
  std::vector<Band> bands_;
  std::vector<std::vector<Series>> volumes_;  // by member and band
};

// A rule that ends with less water than a schedule had to would look better than it is.
void note_final_storages(const System& system, const Solution& solution,
                         std::vector<std::string>& notes) {
  for (std::size_t k = 0; k < system.size(); ++k) {
    const std::optional<FinalStorage>& final = system[k].storage.final;
    const double end = solution.simulation.reservoirs[k].storage.back();
    if (!final || end >= final->volume - system.tolerance(k)) continue;
    notes.push_back(fmt::format(
        R"(A rule does not aim at storage.final: "{}" ends at {:.6g}, and not at {:.6g} or more.)",
        system[k].name, end, final->volume));
    return;
  }
}

void note_idle_shares(const System& system, const Rule& rule, std::vector<std::string>& notes) {
  const MatchedRule matched = matched_rule(rule, system);
  for (std::size_t k = 0; k < system.size(); ++k) {
    for (std::size_t o = 0; o < matched[k].size(); ++o) {
      if (!matched[k][o]->share || system[k].outlets[o].demand) continue;
      notes.push_back(
          fmt::format(R"(The {} of "{}" has no demand, so its table of shares is idle.)",
                      outlet_key(system[k], o), system[k].name));
    }
  }
}

void operate_record(const System& system, const Rule& rule, Monitor& monitor,
                    OperationResult& result) {
  const System open = open_ended(system);
  result.solution = operate(open, rule);
  note_final_storages(system, *result.solution, result.notes);
  if (!result.feasible()) return;
  monitor.begin("bounding");
  Budget budget = monitor.budget(kWorkOfBound);
  result.bound =
      credible_bound(solve_relaxation(open, {.bound_only = true}, budget).bound, *result.solution);
}

void operate_members(const System& system, const Ensemble& members, const Rule& rule,
                     Monitor& monitor, OperationResult& result) {
  BandMaker bands(system, members.size());
  const std::size_t listed = std::max<std::size_t>(1, kMostViolationsListed / members.size());
  result.members.resize(members.size());
  monitor.begin("simulating", static_cast<double>(members.size()));
  const auto operate_member = [&](std::size_t i, std::size_t /*threads*/) {
    const System member = with_inflows(system, members[i]);
    const Solution solution = operate(member, rule);
    const std::vector<Violation>& all = solution.simulation.violations;
    const auto kept = all.begin() + static_cast<std::ptrdiff_t>(std::min(listed, all.size()));
    result.members[i] = {
        fingerprint(member),
        {{}, solution.simulation.terms, {all.begin(), kept}, solution.simulation.worst_excess},
        all.size(),
        assess(member, solution)};
    bands.add(i, solution);
  };
  const std::size_t done = monitor.for_each_member(members.size(), operate_member);
  result.members.resize(done);
  result.members_left = members.size() - done;
  if (result.members_left > 0) {
    result.notes.push_back(
        fmt::format("The work ended after {} of the {} members.", done, members.size()));
  }
  if (bands.most_members() < done) {
    result.notes.push_back(
        fmt::format("The bands are those of the first {} members.", bands.most_members()));
  }
  if (std::ranges::max(result.members, {}, &MemberResult::breaches).breaches > listed) {
    result.notes.push_back(fmt::format(
        "Each member lists its first {} breaches. --member N, on these inflows, lists them all.",
        listed));
  }
  result.bands = bands.finish(done);
}

}  // namespace

bool OperationResult::feasible() const {
  if (solution) return solution->simulation.feasible();
  return std::ranges::all_of(members, [](const MemberResult& each) { return each.breaches == 0; });
}

Percentiles percentiles_of(Series values) {
  if (values.empty()) throw InputError("percentiles_of", "needs one or more values");
  std::ranges::sort(values);
  Percentiles result{};
  for (std::size_t i = 0; i < result.size(); ++i) {
    result[i] = percentile(values, kPercentiles[i]);
  }
  return result;
}

Parameters parameters_in_force(const System& system, const Rule& rule,
                               const OperationOptions& options) {
  std::vector<Mistake> mistakes = find_mistakes(Options{
      .seed = options.seed, .time_limit = options.time_limit, .execution = options.execution});
  for (Mistake& mistake : find_mistakes(rule, system)) mistakes.push_back(std::move(mistake));
  if (!mistakes.empty()) throw InputError(std::move(mistakes));
  return {{"rule", has_tables(rule) ? fingerprint(rule, system) : "standard"},
          {"synthetic", options.synthetic ? Setting(std::uint64_t{*options.synthetic}) : Setting()},
          {"seed", options.synthetic ? Setting(options.seed) : Setting()},
          {"time_limit", options.time_limit ? Setting(*options.time_limit) : Setting()}};
}

OperationResult simulate_rule(const System& system, const Ensemble& ensemble, const Rule& rule,
                              const OperationOptions& options) {
  OperationResult result{.parameters = parameters_in_force(system, rule, options)};
  require_shape(system, ensemble);
  result.fingerprint = fingerprint(system, ensemble);
  note_idle_shares(system, rule, result.notes);
  Monitor monitor(options.execution, options.time_limit);
  if (options.synthetic) {
    result.synthetic = synthesize(system, ensemble, *options.synthetic, options.seed);
    if (!monitor.halted()) result.statistics = compare_inflows(system, ensemble, result.synthetic);
  }
  const Ensemble& members = options.synthetic ? result.synthetic : ensemble;
  if (members.empty()) {
    operate_record(system, rule, monitor, result);
  } else {
    operate_members(system, members, rule, monitor, result);
  }
  result.interrupted = monitor.interrupted();
  return result;
}

}  // namespace gsa_res
