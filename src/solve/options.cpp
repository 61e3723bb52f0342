#include "gsa_res/solve/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace gsa_res {

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names;
  for (const NamedStrategy& strategy : builtin_strategies()) names.emplace_back(strategy.name);
  names.insert(names.end(), {"lp", "auto"});
  return names;
}

std::vector<Mistake> find_mistakes(const Options& options) {
  std::vector<Mistake> mistakes = find_mistakes(options.search);
  for (Mistake& mistake : mistakes) {
    std::ranges::replace(mistake.place, '_', '-');
    mistake.place.insert(0, "--");
  }
  for (const auto& settings : {options.block.releases, options.block.storages}) {
    for (const Mistake& mistake : find_mistakes(settings.value_or(SearchSettings{}))) {
      mistakes.push_back({"gsa: " + mistake.place, mistake.cause});
    }
  }
  const auto require = [&](bool holds, const char* flag, const auto& value, std::string_view rule) {
    if (!holds) mistakes.push_back({flag, fmt::format("is {}, but must be {}", value, rule)});
  };
  const std::vector<std::string> names = algorithm_names();
  require(options.strategy || std::ranges::count(names, options.algo) > 0, "--algo",
          '"' + options.algo + '"', fmt::format("one of {}", fmt::join(names, ", ")));
  require(options.runs >= 1 && options.runs <= kMaxRuns, "--runs", options.runs,
          fmt::format("from 1 to the limit of {}", kMaxRuns));
  require(options.seed <= INT64_MAX, "--seed", options.seed, fmt::format("at most {}", INT64_MAX));
  require(options.execution.threads <= kMaxThreads, "--threads", options.execution.threads,
          fmt::format("at most the limit of {}", kMaxThreads));
  require(options.evaluations != 0U, "--evaluations", 0, "at least 1");
  const double seconds = options.time_limit.value_or(1);
  require(seconds > 0 && seconds <= 1e9, "--time-limit", seconds,
          "more than 0 and at most 1e9 seconds");
  return mistakes;
}

}  // namespace gsa_res
