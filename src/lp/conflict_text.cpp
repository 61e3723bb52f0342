#include "lp/conflict_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/impasse.hpp"
#include "model/shape.hpp"

namespace gsa_res {
namespace {

constexpr std::size_t kLimitsInMessage = 12;

// A volume in a message is exact to this share of its reservoir's tolerance, so that it can be
// typed into the system file as it stands.
constexpr double kExactWithin = 0.01;

// The number with the fewest digits that is as good as `volume`.
double shortest(const System& system, std::size_t k, double volume) {
  // If the volume cancels the reservoir's largest inflow, its scale and tolerance shrink with it.
  const double left = std::min(1.0, std::abs(1 - std::abs(volume) / system.scale(k)));
  double within = kExactWithin * left * system.tolerance(k);
  // A reservoir without water borrows its scale from the others, until it is given some.
  const auto is_zero = [](double inflow) { return inflow == 0; };
  if (system[k].storage.initial == 0 && std::ranges::all_of(system.fixed_inflow(k), is_zero)) {
    within = std::min(within, kExactWithin * kVolumeTolerance * std::abs(volume));
  }
  if (std::abs(volume) <= within) return 0;
  for (int digits = 1; digits < 16; ++digits) {
    const double step = std::floor(std::log10(std::abs(volume))) + 1 - digits;
    const double power = std::pow(10.0, std::abs(step));
    const double near =
        step < 0 ? std::round(volume * power) / power : std::round(volume / power) * power;
    if (std::abs(near - volume) <= within) return near;
  }
  return volume;
}

std::string volume_text(const System& system, double volume) {
  const std::string& unit = system.spec().volume_unit;
  return fmt::format("{}{}{}", volume, unit.empty() ? "" : " ", unit);
}

std::string period_name(const System& system, std::size_t t) {
  const std::vector<std::string>& dates = system.spec().dates;
  return dates.empty() ? fmt::to_string(t + 1) : fmt::format("{} ({})", t + 1, dates[t]);
}

std::string describe(const System& system, const BindingLimit& limit) {
  const std::string what = limit.limit == "inflow" ? "negative inflow" : limit.limit;
  const std::string& name = system[limit.reservoir].name;
  if (limit.limit == "balance") return fmt::format("junction \"{}\", which holds no water", name);
  if (limit.first == limit.last) {
    return fmt::format("{} of \"{}\" in period {}", what, name, limit.first + 1);
  }
  return fmt::format("{} of \"{}\" in periods {} to {}", what, name, limit.first + 1,
                     limit.last + 1);
}

std::string describe(const System& system, const Remedy& remedy) {
  const Reservoir& reservoir = system[remedy.reservoir];
  std::string text = fmt::format("{} of \"{}\" in period {} to {}", remedy.limit, reservoir.name,
                                 remedy.period + 1, volume_text(system, remedy.value));
  if (!remedy.limit.starts_with("storage.") || reservoir.level.empty()) return text;
  return text + fmt::format(" (level {:.7g})", reservoir.level.at(remedy.value));
}

template <typename Item>
std::string listed(const System& system, const std::vector<Item>& items) {
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), kLimitsInMessage); ++i) {
    text += (i > 0 ? "; " : "") + describe(system, items[i]);
  }
  if (items.size() <= kLimitsInMessage) return text;
  return text +
         fmt::format("; and {} more, which --format json lists", items.size() - kLimitsInMessage);
}

// `count` conflicts share the period.
std::string message_of(const System& system, const Impasse& impasse, const Conflict& conflict,
                       std::size_t count) {
  const std::string volume = volume_text(system, conflict.amount);
  const bool too_much = impasse.surplus > 0;
  std::string trouble =
      too_much ? fmt::format("has {} too much water", volume) : "is short by " + volume;
  if (impasse.contradictory) trouble = fmt::format("has limits that miss each other by {}", volume);
  const bool proved = impasse.contradictory || has_linear_limits(Scenario(system).network);
  const char* certainty = proved ? "whatever the schedule" : "in the best schedule found";
  std::string message =
      fmt::format("\"{}\" {} in period {}, {}. In conflict: {}. ", system[conflict.reservoir].name,
                  trouble, period_name(system, conflict.period),
                  count == 1 ? certainty : fmt::format("which has {} conflicts", count),
                  listed(system, conflict.limits));
  const char* others = count == 1 ? "" : ", and mend the others as they say";
  const std::string changes = listed(system, conflict.remedies);
  if (impasse.contradictory) {
    if (changes.empty()) return message + "To mend this period, ease one of them.";
    return message + fmt::format("To mend this period, set {}{}.", changes, others);
  }
  message += fmt::format("To mend this period, give it that much {} inflow{}.",
                         too_much ? "less" : "more", others);
  if (changes.empty()) return message;
  return message + fmt::format(" Or{} set {}.", count == 1 ? "" : ", to mend them all,", changes);
}

}  // namespace

std::vector<Conflict> explain(const System& system, Diagnosis diagnosis) {
  std::vector<Conflict> conflicts;
  for (std::size_t i = 0; i < diagnosis.impasses.size(); ++i) {
    const Impasse& impasse = diagnosis.impasses[i];
    Conflict& conflict = conflicts.emplace_back(
        Conflict{.reservoir = impasse.reservoir,
                 .period = impasse.period,
                 .limit = impasse.limits.front().limit,
                 .amount = shortest(system, impasse.reservoir, std::abs(impasse.surplus)),
                 .limits = impasse.limits,
                 .remedies = std::move(diagnosis.remedies[i])});
    for (Remedy& remedy : conflict.remedies) {
      remedy.value = shortest(system, remedy.reservoir, remedy.value);
      add_limit(conflict.limits, remedy.reservoir, remedy.limit, remedy.period);
    }
    conflict.message = message_of(system, impasse, conflict, diagnosis.impasses.size());
  }
  return conflicts;
}

}  // namespace gsa_res
