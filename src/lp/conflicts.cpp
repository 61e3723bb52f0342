#include "lp/conflicts.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace gsa_res {
namespace {

constexpr std::size_t kLimitsInMessage = 12;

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

}  // namespace

Conflict explain(const System& system, Impasse impasse) {
  const bool too_much = impasse.surplus > 0;
  const double amount = std::abs(impasse.surplus);
  const std::string& unit = system.spec().volume_unit;
  const std::string volume = fmt::format("{:.7g}{}{}", amount, unit.empty() ? "" : " ", unit);
  const std::vector<BindingLimit>& limits = impasse.limits;

  std::string message =
      fmt::format("\"{}\" {} in period {}, whatever the schedule. In conflict: ",
                  system[impasse.reservoir].name,
                  too_much ? fmt::format("has {} too much water", volume) : "is short by " + volume,
                  period_name(system, impasse.period));
  for (std::size_t i = 0; i < std::min(limits.size(), kLimitsInMessage); ++i) {
    message += (i > 0 ? "; " : "") + describe(system, limits[i]);
  }
  if (limits.size() > kLimitsInMessage) {
    message += fmt::format("; and {} more", limits.size() - kLimitsInMessage);
  }
  message += fmt::format(". To mend this period, ease these limits by {} in all", volume);
  message += impasse.contradictory
                 ? "."
                 : fmt::format(", or give it that much {} inflow.", too_much ? "less" : "more");
  return {.reservoir = impasse.reservoir,
          .period = impasse.period,
          .limit = limits.front().limit,
          .amount = amount,
          .message = std::move(message),
          .limits = std::move(impasse.limits)};
}

}  // namespace gsa_res
