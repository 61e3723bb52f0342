#include "gsa_res/inflows/synthetic.hpp"

#include <fmt/format.h>

#include "inflows/generator.hpp"
#include "model/decimals.hpp"
#include "model/variants.hpp"

namespace gsa_res {
namespace {

// Flows keep six digits, so that a file of them is small and gives the very same results.
constexpr double kLastDigit = 1e-5;

// Each site of each member is a column of that file, which has a limit on those too.
constexpr std::size_t kMostSyntheticSeries = 90'000;

}  // namespace

Ensemble synthesize(const System& system, const Ensemble& record, std::size_t count,
                    std::uint64_t seed) {
  require_shape(system, record);
  const Ensemble own{Member(system.size())};
  const Ensemble& members = record.empty() ? own : record;
  require_record(system, members.size(), "--synthetic");
  const std::size_t sites = std::max<std::size_t>(1, inflow_sites(system, members).size());
  const std::size_t most =
      std::min(kMostSyntheticSeries / sites, kMaxSyntheticValues / (sites * system.periods()));
  if (count == 0 || count > most) {
    throw InputError(
        "--synthetic",
        fmt::format("is {}, but must be from 1 to the limit of {} for this system", count, most));
  }
  const InflowGenerator generator(system, members);
  const std::vector<MonthSpan> spans = month_spans(system, 0, system.periods());
  std::mt19937_64 seeds(seed);
  Ensemble synthetic;
  while (synthetic.size() < count) {
    for (Series& flows : synthetic.emplace_back(generator.generate(spans, seeds()))) {
      for (double& flow : flows) {
        flow = std::clamp(rounded_to(flow, kLastDigit * std::abs(flow)), -kMaxMagnitude,
                          kMaxMagnitude);
      }
    }
  }
  return synthetic;
}

}  // namespace gsa_res
