#include "io/write/argument_check.hpp"

#include "model/arguments.hpp"

namespace gsa_res::output {
namespace {

void require_part(bool fits, const char* part) {
  if (!fits) throw InputError(part, "does not match the system's reservoirs, outlets and periods");
}

}  // namespace

void require_fit(const System& system, const Solution& solution) {
  require_shape(system, solution);
  for (const Violation& each : solution.simulation.violations) {
    require_part(each.reservoir < system.size() && each.period < system.periods(), "violation");
  }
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

}  // namespace gsa_res::output
