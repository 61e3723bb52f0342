// The rules that a system must keep as a whole: its size, its names, its cycles and its pumps.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>

#include "gsa_res/model/simulation.hpp"
#include "model/reservoir_check.hpp"
#include "model/topology.hpp"

namespace gsa_res {
namespace {

std::optional<Mistake> find_excess_size(const SystemSpec& spec) {
  if (spec.periods < 1 || spec.periods > kMaxPeriods) {
    return Mistake{"periods", fmt::format("is {}, but must be from 1 to the limit of {}",
                                          spec.periods, kMaxPeriods)};
  }
  if (spec.reservoirs.empty() || spec.reservoirs.size() > kMaxReservoirs) {
    return Mistake{"reservoirs", fmt::format("has {} entries, but needs from 1 to the limit of {}",
                                             spec.reservoirs.size(), kMaxReservoirs)};
  }
  std::size_t outlets = 0;
  std::size_t delays = 0;
  for (const Reservoir& each : spec.reservoirs) {
    outlets += std::max<std::size_t>(1, each.outlets.size());
    for (const Outlet& outlet : each.outlets) delays += std::min(outlet.delay, kMaxPeriods);
  }
  if (delays > kMaxOutletPeriods) {
    return Mistake{"reservoirs", fmt::format("the delays add up to {}, but the limit is {}", delays,
                                             kMaxOutletPeriods)};
  }
  if (outlets * spec.periods <= kMaxOutletPeriods) return std::nullopt;
  return Mistake{"periods", fmt::format("{} periods of {} outlets pass the limit of {} for their "
                                        "product",
                                        spec.periods, outlets, kMaxOutletPeriods)};
}

// Water that goes round a loop faster than this many times all the system's water in a period would
// bury the real flows in rounding, so such a limit on a pump is as good as none.
constexpr double kMostTurnsOfWater = 1e7;

void find_boundless_pumps(const SystemSpec& spec, std::vector<Mistake>& mistakes) {
  double water = 0;
  for (const Reservoir& reservoir : spec.reservoirs) {
    water += reservoir.junction ? 0 : reservoir.storage.initial;
    for (const double each : reservoir.inflow) water += std::abs(each);
    for (const Outlet& outlet : reservoir.outlets) {
      for (const double each : outlet.in_transit) water += each;
    }
  }
  for (const Reservoir& reservoir : spec.reservoirs) {
    for (std::size_t o = 0; o < reservoir.outlets.size(); ++o) {
      if (!reservoir.outlets[o].pump) continue;
      const double most = std::ranges::max(reservoir.outlets[o].max);
      if (most <= kMostTurnsOfWater * (water > 0 ? water : 1)) continue;
      mistakes.push_back(
          {fmt::format("reservoir \"{}\": {}.max", reservoir.name, outlet_key(reservoir, o)),
           fmt::format(
               "is {}, which beside the system's {:.6g} of water is no limit on a pump that "
               "may feed a loop; give its real capacity",
               most, water)});
    }
  }
}

// Every reservoir that the sort leaves out has a feeder that it leaves out, so a walk upstream
// among them must come round.
std::optional<Mistake> find_cycle(const SystemSpec& spec) {
  const std::size_t count = spec.reservoirs.size();
  std::vector<bool> sorted(count);
  for (const std::size_t k : sort_upstream_first(spec)) sorted[k] = true;
  std::vector<std::size_t> feeder(count);
  std::size_t at = count;
  for (std::size_t k = 0; k < count; ++k) {
    if (sorted[k]) continue;
    at = std::min(at, k);
    for (const Outlet& outlet : spec.reservoirs[k].outlets) {
      if (runs_downhill(spec, outlet)) feeder[*outlet.to] = k;
    }
  }
  if (at == count) return std::nullopt;
  std::vector<bool> seen(count);
  for (; !seen[at]; at = feeder[at]) seen[at] = true;
  std::string path = spec.reservoirs[at].name;
  std::size_t k = at;
  do {
    k = feeder[k];
    path.insert(0, spec.reservoirs[k].name + " -> ");
  } while (k != at);
  return Mistake{"reservoirs", "water must not flow in a cycle without a pump, but does: " + path};
}

}  // namespace

std::vector<Mistake> find_mistakes(const SystemSpec& spec) {
  if (const std::optional<Mistake> excess = find_excess_size(spec)) return {*excess};
  std::vector<Mistake> mistakes;
  if (!spec.dates.empty() && spec.dates.size() != spec.periods) {
    mistakes.push_back({"calendar", "needs a date for each period"});
  }
  std::set<std::string_view> names;
  for (const Reservoir& reservoir : spec.reservoirs) {
    if (reservoir.name.empty()) {
      mistakes.push_back({"reservoirs", "each reservoir needs a name"});
    } else if (!names.insert(reservoir.name).second) {
      mistakes.push_back({"reservoirs", fmt::format("two are named \"{}\"", reservoir.name)});
    }
    check_reservoir(spec, reservoir, mistakes);
  }
  if (mistakes.empty()) find_boundless_pumps(spec, mistakes);
  if (const std::optional<Mistake> cycle = find_cycle(spec)) mistakes.push_back(*cycle);
  return mistakes;
}

}  // namespace gsa_res
