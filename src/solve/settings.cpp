#include "gsa_res/solve/settings.hpp"

#include <fmt/format.h>

#include "gsa_res/model/system.hpp"

namespace gsa_res {

std::vector<Mistake> find_mistakes(const SearchSettings& settings) {
  std::vector<Mistake> mistakes;
  const auto within = [&]<typename T>(const char* key, const std::optional<T>& value, T low,
                                      T high) {
    if (!value || (*value >= low && *value <= high)) return;
    mistakes.push_back(
        {key, fmt::format("is {}, but must be from {} to the limit of {}", *value, low, high)});
  };
  within("population", settings.population, std::size_t{2}, kMaxPopulation);
  within("iterations", settings.iterations, std::size_t{1}, kMaxIterations);
  within("g0", settings.g0, 0.0, kMaxMagnitude);
  within("alpha", settings.alpha, 0.0, 1000.0);
  within("r_power", settings.r_power, 0.0, 4.0);
  within("penalty", settings.penalty, 0.0, kMaxMagnitude);
  return mistakes;
}

}  // namespace gsa_res
