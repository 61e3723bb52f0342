#include "model/reservoir_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>

#include "gsa_res/model/simulation.hpp"
#include "model/rating.hpp"

namespace gsa_res {
namespace {

enum class Rule { kAny, kNotNegative, kLimit, kShare };

// Why `value` breaks the rule; empty if it does not.
std::string breach(double value, Rule rule) {
  if (rule == Rule::kLimit && value == kUnlimited) return {};
  if (!(std::abs(value) <= kMaxMagnitude)) {
    return fmt::format("is {}, but a number must be within {} of zero", value, kMaxMagnitude);
  }
  if (rule != Rule::kAny && value < 0) return fmt::format("is {}, but must not be negative", value);
  if (rule == Rule::kShare && value >= 1) {
    return fmt::format("is {}, but must be a share from 0 to below 1, such as 0.05 for 5%", value);
  }
  return {};
}

class ReservoirCheck {
 public:
  ReservoirCheck(const SystemSpec& spec, const Reservoir& reservoir, std::vector<Mistake>& mistakes)
      : spec_(spec), reservoir_(reservoir), mistakes_(mistakes) {}

  void run() {
    series("inflow", reservoir_.inflow, Rule::kAny);
    if (!reservoir_.junction) storage();
    const bool level_sound = curve("bathymetry", "level", reservoir_.level, Rule::kAny, true);
    const bool area_sound = curve("bathymetry", "area", reservoir_.area, Rule::kNotNegative, true);
    if (level_sound && area_sound) {
      coverage(reservoir_.level.empty() ? reservoir_.area : reservoir_.level);
    }
    series("evaporation", reservoir_.evaporation, Rule::kAny);
    if (!reservoir_.evaporation.empty() && reservoir_.area.empty()) {
      add("evaporation", "needs a bathymetry with an area");
    }
    std::set<std::string_view> names;
    for (std::size_t o = 0; o < reservoir_.outlets.size(); ++o) {
      const Outlet& each = reservoir_.outlets[o];
      if (o > 0 && each.name.empty()) add("diversions", "each diversion needs a name");
      if (o > 0 && !each.name.empty() && !names.insert(each.name).second) {
        add("diversions", fmt::format("two are named \"{}\"", each.name));
      }
      outlet(outlet_key(reservoir_, o), each);
    }
  }

 private:
  void add(std::string_view key, std::string cause) {
    mistakes_.push_back(
        {fmt::format("reservoir \"{}\": {}", reservoir_.name, key), std::move(cause)});
  }

  void number(std::string_view key, double value, Rule rule) {
    if (std::string why = breach(value, rule); !why.empty()) add(key, std::move(why));
  }

  void values(std::string_view key, const Series& series, Rule rule) {
    for (std::size_t t = 0; t < series.size(); ++t) {
      if (const std::string why = breach(series[t], rule); !why.empty()) {
        return add(key, fmt::format("in period {} it {}", t + 1, why));
      }
    }
  }

  void series(std::string_view key, const Series& series, Rule rule) {
    if (series.empty() || series.size() == spec_.periods) return values(key, series, rule);
    add(key, fmt::format("has {} values, but needs one for each of the {} periods", series.size(),
                         spec_.periods));
  }

  void limits(const std::string& key, const Series& min, const Series& max) {
    series(key + ".min", min, Rule::kNotNegative);
    series(key + ".max", max, Rule::kLimit);
    for (std::size_t t = 0; t < std::min(min.size(), max.size()); ++t) {
      if (min[t] > max[t] && max[t] >= 0) {
        return add(key + ".min", fmt::format("in period {} it is {}, but must not be above {}.max, "
                                             "which is {}",
                                             t + 1, min[t], key, max[t]));
      }
    }
  }

  // The keys that an outlet and a storage share.
  template <typename Part>
  void shared_keys(const std::string& key, const Part& part) {
    limits(key, part.min, part.max);
    series(key + ".benefit", part.benefit, Rule::kAny);
    series(key + ".loss", part.loss, Rule::kShare);
    if (part.demand) demand(key + ".demand", *part.demand);
    if (part.flood) penalty(key + ".flood", "above", part.flood->above, *part.flood);
  }

  void storage() {
    const Storage& storage = reservoir_.storage;
    number("storage.initial", storage.initial, Rule::kNotNegative);
    shared_keys("storage", storage);
    number("storage.final.benefit", storage.final_benefit, Rule::kAny);
    if (storage.final) number("storage.final", storage.final->volume, Rule::kNotNegative);
  }

  bool curve(const std::string& table, const char* name, const Curve& curve, Rule rule,
             bool rising) {
    if (curve.empty()) return true;
    const std::string key = table + '.' + name;
    const std::size_t before = mistakes_.size();
    if (curve.storage.size() != curve.value.size()) {
      add(key, fmt::format("has {} values, but needs one for each of the {} storages",
                           curve.value.size(), curve.storage.size()));
    }
    for (std::size_t i = 0; i < curve.value.size() && mistakes_.size() == before; ++i) {
      number(table + ".storage", curve.storage[i], Rule::kAny);
      number(key, curve.value[i], rule);
      if (i > 0 && curve.storage[i] <= curve.storage[i - 1]) {
        add(table + ".storage", fmt::format("must rise, but point {} is {} after {}", i + 1,
                                            curve.storage[i], curve.storage[i - 1]));
      } else if (rising && i > 0 && curve.value[i] < curve.value[i - 1]) {
        add(key, fmt::format("must rise with storage or stay the same, but point {} is {} after {}",
                             i + 1, curve.value[i], curve.value[i - 1]));
      }
    }
    return mistakes_.size() == before;
  }

  void coverage(const Curve& table) {
    if (table.empty() || reservoir_.junction) return;
    const Storage& storage = reservoir_.storage;
    const auto within = [&](std::string_view key, double value) {
      if (value >= table.storage.front() && value <= table.storage.back()) return;
      add(key,
          fmt::format("is {}, outside the bathymetry table, which covers storages from {} to {}",
                      std::isinf(value) ? "unlimited" : fmt::to_string(value),
                      table.storage.front(), table.storage.back()));
    };
    within("storage.initial", storage.initial);
    within("storage.min", storage.min.empty() ? 0 : std::ranges::min(storage.min));
    within("storage.max", storage.max.empty() ? kUnlimited : std::ranges::max(storage.max));
  }

  void outlet(const std::string& key, const Outlet& outlet) {
    if (outlet.to && *outlet.to >= spec_.reservoirs.size()) add(key + ".to", "is no reservoir");
    shared_keys(key, outlet);
    if (outlet.delay > kMaxPeriods) {
      add(key + ".delay", fmt::format("is {}, but the limit is {}", outlet.delay, kMaxPeriods));
    }
    if (!outlet.in_transit.empty() && outlet.in_transit.size() != outlet.delay) {
      add(key + ".in_transit",
          fmt::format("has {} values, but needs one for each of the {} periods of delay",
                      outlet.in_transit.size(), outlet.delay));
    }
    values(key + ".in_transit", outlet.in_transit, Rule::kNotNegative);
    if (outlet.rating) rating(key, outlet);
    if (outlet.pump) pump(key, outlet);
    if (outlet.hydropower) plant(key + ".hydropower", *outlet.hydropower);
  }

  template <typename Cost>
  void penalty(const std::string& key, const char* name, const Series& threshold,
               const Cost& cost) {
    if (threshold.empty()) add(key, fmt::format("needs a value for \"{}\"", name));
    series(key + '.' + name, threshold, Rule::kNotNegative);
    series(key + ".weight", cost.weight, Rule::kNotNegative);
    if (cost.exponent != 1 && cost.exponent != 2) {
      add(key + ".exponent", fmt::format("is {}, but must be 1 or 2", cost.exponent));
    }
  }

  void demand(const std::string& key, const Demand& demand) {
    penalty(key, "target", demand.target, demand);
    const auto tiny = [](double target) { return target > 0 && target < 1 / kMaxMagnitude; };
    if (demand.relative && std::ranges::any_of(demand.target, tiny)) {
      add(key + ".target", fmt::format("must be 0 or at least {}, since a relative miss is divided "
                                       "by it",
                                       1 / kMaxMagnitude));
    }
  }

  void rating(const std::string& place, const Outlet& outlet) {
    const std::string key = place + ".rating";
    const Rating& rating = *outlet.rating;
    if (reservoir_.junction) add(key, R"(needs a reservoir with storage; at a junction use "max")");
    if (rating.curve.empty()) add(key, "needs at least one point");
    curve(key, "max", rating.curve, Rule::kNotNegative, false);
    series(key + ".unit", rating.factor, Rule::kNotNegative);
    if (mistakes_.size() > earlier_mistakes_) return;
    // At the initial storage a rating that is too low is a conflict, as a lack of water would be.
    const Storage& storage = reservoir_.storage;
    for (std::size_t t = 0; t < outlet.min.size(); ++t) {
      Interval starts{0, kUnlimited};
      if (t > 0 && !storage.min.empty()) starts.low = storage.min[t - 1];
      if (t > 0 && !storage.max.empty()) starts.high = storage.max[t - 1];
      if (storages_that_pass(rating, t, outlet.min[t], starts)) continue;
      return add(key, fmt::format("passes at most {:.9g} in period {} at any storage that is "
                                  "allowed, but {}.min is {:.9g}",
                                  most_passed(rating, t, starts), t + 1, place, outlet.min[t]));
    }
  }

  void pump(const std::string& place, const Outlet& outlet) {
    const std::string key = place + ".pump";
    if (&outlet == reservoir_.outlets.data()) add(key, "must be on a diversion");
    if (!outlet.to) add(place + ".to", "is missing, but a pump must lead to a reservoir");
    if (outlet.to == static_cast<std::size_t>(&reservoir_ - spec_.reservoirs.data())) {
      add(place + ".to", "is the pump's own reservoir, but must be another");
    }
    if (outlet.max.empty() || std::ranges::max(outlet.max) == kUnlimited) {
      add(place + ".max",
          "must be finite in every period on a pump, or water could go round "
          "a loop and gain without limit");
    }
    number(key + ".lift", outlet.pump->mwh_per_volume, Rule::kNotNegative);
    series(key + ".price", outlet.pump->price, Rule::kAny);
  }

  void plant(const std::string& key, const Hydropower& plant) {
    if (reservoir_.level.empty()) add(key, "needs a bathymetry with a level");
    number(key + ".efficiency", plant.mwh_per_volume_head, Rule::kNotNegative);
    number(key + ".tailwater", plant.tailwater, Rule::kAny);
    series(key + ".capacity_mw", plant.max_energy, Rule::kLimit);
    series(key + ".price", plant.price, Rule::kAny);
  }

  const SystemSpec& spec_;
  const Reservoir& reservoir_;
  std::vector<Mistake>& mistakes_;
  std::size_t earlier_mistakes_ = mistakes_.size();  // those of other reservoirs
};

}  // namespace

void check_reservoir(const SystemSpec& spec, const Reservoir& reservoir,
                     std::vector<Mistake>& mistakes) {
  ReservoirCheck(spec, reservoir, mistakes).run();
}

}  // namespace gsa_res
