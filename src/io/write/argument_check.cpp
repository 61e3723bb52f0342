#include "io/write/argument_check.hpp"

#include "model/arguments.hpp"
#include "model/variants.hpp"

namespace gsa_res::output {
namespace {

void require_part(bool fits, const char* part) {
  if (!fits) throw InputError(part, "does not match the system's reservoirs, outlets and periods");
}

void require_violations(const System& system, const Simulation& simulation) {
  for (const Violation& each : simulation.violations) {
    require_part(each.reservoir < system.size() && each.period < system.periods(), "violation");
  }
}

bool is_outlet(const System& system, OutletId id) {
  return id.reservoir < system.size() && id.outlet < system[id.reservoir].outlets.size();
}

}  // namespace

void require_fit(const System& system, const Solution& solution) {
  require_shape(system, solution);
  require_violations(system, solution.simulation);
}

void require_fit(const System& system, const std::vector<Conflict>& conflicts) {
  for (const Conflict& conflict : conflicts) {
    require_part(conflict.reservoir < system.size() && conflict.period < system.periods(),
                 "conflict");
    for (const BindingLimit& limit : conflict.limits) {
      require_part(limit.reservoir < system.size() && limit.first < system.periods() &&
                       limit.last < system.periods(),
                   "conflict");
    }
    for (const Remedy& remedy : conflict.remedies) {
      require_part(remedy.reservoir < system.size() && remedy.period < system.periods(),
                   "conflict");
    }
  }
}

void require_fit(const System& system, const Result& result) {
  if (result.best) require_fit(system, *result.best);
  require_fit(system, result.conflicts);
}

void require_fit(const System& system, const RuleResult& result) {
  if (std::vector<Mistake> mistakes = find_mistakes(result.rule, system); !mistakes.empty()) {
    throw InputError(std::move(mistakes));
  }
  if (const auto& test = result.held_out) {
    require_part(test->periods > 0 && test->periods <= system.periods() &&
                     test->first_period <= system.periods() - test->periods,
                 "held_out");
  }
}

void require_fit(const System& system, const OperationResult& result) {
  require_part(result.solution || !result.members.empty(), "members");
  if (result.solution) require_fit(system, *result.solution);
  for (const MemberResult& member : result.members) {
    require_violations(system, member.simulation);
    for (const DemandPerformance& each : member.performance.demands) {
      require_part(is_outlet(system, each.outlet), "members");
    }
    for (const SoftLimitPerformance& each : member.performance.soft_limits) {
      require_part(each.reservoir < system.size(), "members");
    }
  }
  for (const Band& band : result.bands) {
    require_part(is_outlet(system, {band.reservoir, band.outlet.value_or(0)}) &&
                     band.periods.size() == system.periods(),
                 "bands");
  }
  require_shape(system, result.synthetic);
  require_part(result.synthetic.empty() || !system.spec().dates.empty(), "synthetic");
  for (const InflowStatistic& each : result.statistics) {
    require_part(each.reservoir < system.size(), "statistics");
  }
}

}  // namespace gsa_res::output
