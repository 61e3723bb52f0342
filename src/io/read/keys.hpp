// The keys of each object in a system file. A test holds data/system.schema.json to these.
#pragma once

#include <array>
#include <string_view>

namespace gsa_res::read::keys {

template <typename... Text>
constexpr auto list(const Text&... names) {
  return std::array{std::string_view(names)...};
}

inline constexpr auto kSystem = list("$schema", "format", "name", "description", "periods",
                                     "calendar", "units", "reservoirs", "gsa");
inline constexpr auto kCalendar = list("start", "step");
inline constexpr auto kUnits = list("volume", "length", "area");
inline constexpr auto kGsa = list("I", "II");
inline constexpr auto kSettings =
    list("population", "iterations", "g0", "alpha", "r_power", "penalty");
inline constexpr auto kReservoir = list("name", "inflow", "storage", "release", "diversions",
                                        "spill", "bathymetry", "evaporation");
inline constexpr auto kStorage = list("initial", "min", "max", "final");
inline constexpr auto kFinal = list("min");
inline constexpr auto kBathymetry = list("csv", "storage", "level", "area");
inline constexpr auto kRelease =
    list("to", "min", "max", "benefit", "delay", "in_transit", "demand", "hydropower");
inline constexpr auto kDiversion =
    list("name", "to", "min", "max", "benefit", "delay", "in_transit", "demand", "hydropower");
inline constexpr auto kDemand = list("target", "weight", "exponent", "two_sided");
inline constexpr auto kHydropower = list("efficiency", "tailwater", "capacity_mw", "price");
inline constexpr auto kSeries = list("values", "monthly", "csv", "column", "unit", "scale");

}  // namespace gsa_res::read::keys
