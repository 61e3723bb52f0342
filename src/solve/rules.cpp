// Fits a rule twice: on a part of the record, to be tested on the rest, and on all of it.
#include "gsa_res/solve/rules.hpp"

#include <fmt/format.h>

#include "gsa/thread_pool.hpp"
#include "gsa_res/model/fingerprint.hpp"
#include "inflows/generator.hpp"
#include "model/counted.hpp"
#include "model/variants.hpp"
#include "rules/rule.hpp"
#include "solve/assessment.hpp"
#include "solve/rule_fit.hpp"
#include "solve/rule_sample.hpp"
#include "solve/tuning.hpp"

namespace gsa_res {
namespace {

// The length of a climate normal. A shorter record seldom holds the droughts that matter.
constexpr double kYearsOfLongRecord = 30;

// Foresight costs a linear program for each member, so the test stops at so many of their
// variables.
constexpr std::size_t kMostVariablesTested = 200'000;

// Under a time limit, the rest is for foresight.
constexpr double kFitShareOfTime = 0.8;

// The record in two parts. Earlier years get a system of their own, so that not even a scale of
// their fit can come from the later ones.
struct Split {
  System seen;
  Ensemble seen_members;
  System unseen;
  std::span<const Member> unseen_members;
  std::size_t first_period = 0;
  std::size_t first_member = 0;
};

// Nothing if the record is too short to part with any of it.
std::optional<Split> split_record(const System& system, const Ensemble& record, double holdout) {
  const bool by_member = record.size() > 1;
  const std::size_t count = by_member ? record.size() : whole_years(system);
  const std::size_t least_seen = by_member && is_record(system, 1) ? 1 : 2;
  if (holdout == 0 || count <= least_seen) return std::nullopt;
  const auto wanted = static_cast<std::size_t>(std::round(holdout * static_cast<double>(count)));
  const std::size_t seen = count - std::clamp<std::size_t>(wanted, 1, count - least_seen);
  if (by_member) {
    const std::size_t most = 1 + kMostVariablesTested / count_variables(system);
    return Split{system, {record.begin(), record.begin() + static_cast<std::ptrdiff_t>(seen)},
                 system, std::span(record).subspan(seen, std::min(most, count - seen)),
                 0,      seen};
  }
  const std::size_t first = periods_in(system, seen);
  if (first == system.periods()) return std::nullopt;
  System earlier = excerpt(system, 0, first);
  if (!is_record(earlier, 1)) return std::nullopt;
  return Split{std::move(earlier), record, excerpt(system, first, system.periods() - first), record,
               first};
}

void check_options(const RuleOptions& options) {
  std::vector<Mistake> mistakes = find_mistakes(Options{.seed = options.seed,
                                                        .evaluations = options.evaluations,
                                                        .time_limit = options.time_limit,
                                                        .execution = options.execution});
  if (!(options.holdout >= 0 && options.holdout < 1)) {
    mistakes.push_back({"--holdout", fmt::format("is {}, but must be a share from 0 to below 1",
                                                 options.holdout)});
  }
  if (!mistakes.empty()) throw InputError(std::move(mistakes));
}

void note_record(const System& system, std::size_t members, std::vector<std::string>& notes) {
  const double years = years_of(system) * static_cast<double>(members);
  if (!is_fitted_in_cycles(system)) {
    notes.emplace_back(
        "The horizon is short, so the rule is fitted for it alone. Water that is left at its end "
        "is worth only its storage.final.benefit, and other months keep the standard rule.");
  } else if (std::round(years) < kYearsOfLongRecord) {
    notes.push_back(fmt::format(
        "The record is short, at {:.0f} years. It may lack the droughts and floods that matter "
        "most, and then neither the rule nor its test knows of them; {} years or more are better.",
        years, kYearsOfLongRecord));
  }
}

void note_outcome(const RuleResult& result, bool cut_short, std::vector<std::string>& notes) {
  if (cut_short) notes.emplace_back("The search was cut short, so a better rule may well exist.");
  if (!has_tables(result.rule)) {
    notes.emplace_back(
        "The search found no rule that is better than the standard one, so that is the rule.");
  } else if (result.held_out && !beats_standard(*result.held_out)) {
    notes.emplace_back("On the held-out inflows the rule is no better than the standard one.");
  }
  if (has_tables(result.rule) && !beats_standard(result.record)) {
    notes.emplace_back("On the whole record the rule is no better than the standard one.");
  }
  if (beats_standard(result.record) &&
      result.record.rule.terms.objective() < result.record.standard.terms.objective()) {
    notes.emplace_back(
        "The rule earns less than the standard one, since it puts the limits first. A limit that "
        "may be broken at a price is better written as a flood or a demand.");
  }
  if (const std::size_t breaches = result.record.rule.breaches; breaches > 0) {
    notes.push_back(fmt::format(
        "On the record the rule breaks a limit {}; gsa-res simulate lists where and by how much.",
        counted(breaches, "time")));
  }
}

}  // namespace

Parameters parameters_in_force(const System& system, const Ensemble& ensemble,
                               const RuleOptions& options) {
  check_options(options);
  require_shape(system, ensemble);
  require_record(system, std::max<std::size_t>(1, ensemble.size()), "a rule");
  const auto setting = [](const auto& value) { return value ? Setting(*value) : Setting(); };
  return {{"search", std::string(options.paper ? "paper" : "tuned")},
          {"seed", options.seed},
          {"evaluations", setting(options.evaluations)},
          {"time_limit", setting(options.time_limit)},
          {"holdout", options.holdout}};
}

RuleResult fit_rule(const System& system, const Ensemble& ensemble, const RuleOptions& options) {
  RuleResult result{.parameters = parameters_in_force(system, ensemble, options)};
  result.fingerprint = fingerprint(system, ensemble);
  Monitor monitor(options.execution, options.time_limit);
  const Ensemble own{Member(system.size())};
  const Ensemble& record = ensemble.size() > 1 ? ensemble : own;
  const System base = ensemble.size() == 1 ? with_inflows(system, ensemble.front()) : system;
  const std::optional<Split> split = split_record(base, record, options.holdout);

  // The fit on everything comes first, since an interrupt has to keep that.
  const std::size_t fits = split ? 2 : 1;
  std::array<FittedRule, 2> fitted;
  monitor.begin("fitting", static_cast<double>(fits));
  {
    ThreadPool pool(std::min(fits, monitor.threads()));
    const double time = (split ? kFitShareOfTime : 1) * monitor.time_limit();
    pool.run([&](std::size_t worker) {
      for (std::size_t i = worker; i < fits && (i == 0 || !monitor.interrupted());
           i += pool.size()) {
        const FitMeans means{monitor, monitor.threads() / pool.size(),
                             i + pool.size() < fits ? time / 2 : time};
        fitted[i] = i == 0 ? fit_once(base, record, options, means)
                           : fit_once(split->seen, split->seen_members, options, means);
      }
    });
  }
  result.rule = std::move(fitted[0].rule);
  result.evaluations = fitted[0].evaluations;
  result.synthetic_years = fitted[0].synthetic_years;

  note_record(system, record.size(), result.notes);
  const bool tests = split && !monitor.interrupted();
  monitor.begin("testing",
                static_cast<double>(record.size() + (tests ? split->unseen_members.size() : 0)));
  result.record = assess_rule(base, record, result.rule, false, monitor, options.execution);
  if (tests) {
    result.held_out = assess_rule(split->unseen, split->unseen_members, fitted[1].rule, true,
                                  monitor, options.execution);
    result.held_out->first_period = split->first_period;
    result.held_out->first_member = split->first_member;
    if (!result.held_out->foresight) {
      result.notes.emplace_back(
          monitor.halted() ? "The work ended before foresight was worked out."
                           : "Foresight is left out: no schedule was found that keeps every limit "
                             "on the held-out inflows and ends with as much water as the rule.");
    }
  } else if (options.holdout > 0) {
    result.notes.emplace_back(split ? "The work ended before the test on held-out inflows."
                                    : "The record is too short to hold any of it out for a test.");
  }
  note_outcome(result, fitted[0].cut_short, result.notes);
  result.interrupted = monitor.interrupted();
  result.seconds = monitor.seconds();
  return result;
}

}  // namespace gsa_res
