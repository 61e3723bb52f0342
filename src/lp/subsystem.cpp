#include "lp/subsystem.hpp"

#include <algorithm>
#include <utility>

namespace gsa_res {

std::vector<std::size_t> basin_of(const System& system, std::size_t k) {
  std::vector<std::size_t> basin{k};
  std::vector<bool> seen(system.size());
  seen[k] = true;
  const auto join = [&](std::size_t other) {
    if (!seen[other]) basin.push_back(other);
    seen[other] = true;
  };
  for (std::size_t done = 0; done < basin.size();) {
    const std::size_t at = basin[done++];
    for (const OutletId id : system.feeders(at)) join(id.reservoir);
    for (const Outlet& outlet : system[at].outlets) join(outlet.to.value_or(k));
  }
  std::ranges::sort(basin);
  return basin;
}

System subsystem(const System& system, const std::vector<std::size_t>& basin, std::size_t periods) {
  SystemSpec spec{
      .periods = periods, .dates = system.spec().dates, .volume_unit = system.spec().volume_unit};
  const auto cut = [&](auto& series) { series.resize(std::min(series.size(), periods)); };
  cut(spec.dates);
  for (const std::size_t k : basin) {
    Reservoir& r = spec.reservoirs.emplace_back(system[k]);
    if (periods < system.periods()) r.storage.final.reset();
    for (Series* series : {&r.inflow, &r.storage.min, &r.storage.max, &r.evaporation}) cut(*series);
    for (Outlet& outlet : r.outlets) {
      cut(outlet.min);
      cut(outlet.max);
      outlet.benefit.clear();
      outlet.demand.reset();
      outlet.hydropower.reset();
      if (outlet.to) outlet.to = std::ranges::lower_bound(basin, *outlet.to) - basin.begin();
    }
  }
  return System(std::move(spec));
}

}  // namespace gsa_res
