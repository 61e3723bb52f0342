// The time of an iteration and the memory of a search, on a system that is repeated to make it
// larger.
#include <fmt/format.h>
#include <sys/resource.h>

#include "bench/bench.hpp"
#include "gsa_res/bounds/reservoir_problem.hpp"
#include "solve/method.hpp"

namespace gsa_res::bench {
namespace {

void lengthen(Reservoir& r, std::size_t times) {
  std::vector<Series*> all{&r.inflow, &r.storage.min, &r.storage.max, &r.evaporation};
  for (Outlet& outlet : r.outlets) {
    all.insert(all.end(), {&outlet.min, &outlet.max, &outlet.benefit});
    if (auto& demand = outlet.demand) all.insert(all.end(), {&demand->target, &demand->weight});
    if (auto& plant = outlet.hydropower) all.insert(all.end(), {&plant->max_energy, &plant->price});
  }
  for (Series* series : all) {
    const Series once = *series;
    for (std::size_t i = 1; i < times; ++i) series->insert(series->end(), once.begin(), once.end());
  }
}

System repeated(const System& system, std::size_t copies, std::size_t times) {
  SystemSpec spec{.periods = system.periods() * times};
  for (std::size_t copy = 0; copy < copies; ++copy) {
    for (Reservoir r : system.reservoirs()) {
      r.name += fmt::format(" {}", copy);
      for (Outlet& outlet : r.outlets) {
        if (outlet.to) *outlet.to += copy * system.size();
      }
      lengthen(r, times);
      spec.reservoirs.push_back(std::move(r));
    }
  }
  return System(std::move(spec));
}

}  // namespace

void scaling(const Names& arguments) {
  const System system =
      repeated(load(arguments.at(0)), std::stoul(arguments.at(1)), std::stoul(arguments.at(2)));
  const ReservoirProblem problem(system, {.strategy = make_strategy("fcgsa")});
  const SearchMethod method =
      choose_method(system, {.algo = "fcgsa", .search = {.r_power = 1}}).search.value();
  constexpr std::size_t kIterations = 20;
  const Stopwatch watch;
  const SearchState state =
      search(problem, {.iterations = kIterations, .g0 = method.g0 / problem.unit()});
  const double seconds = watch.seconds() / kIterations;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const auto nodes = static_cast<double>(system.size() * system.periods());
  const auto kilobytes = static_cast<double>(usage.ru_maxrss);
  fmt::print("| {} x {} | {:.1f} | {:.0f} | {:.0f} | {:.1f} | {} |\n", system.size(),
             system.periods(), 1e3 * seconds, 1e9 * seconds / nodes, kilobytes / 1024,
             kilobytes / nodes, state.infeasible_evaluations);
}

}  // namespace gsa_res::bench
