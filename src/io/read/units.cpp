#include "io/read/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "io/read/keys.hpp"

namespace gsa_res::read {
namespace {

// Names in common use, folded, for which spelling alone would suggest the wrong unit or none.
constexpr std::array<std::pair<std::string_view, std::string_view>, 12> kSynonyms{{
    {"hm3", "MCM"},
    {"mm3", "MCM"},
    {"bcm", "km3"},
    {"kaf", "TAF"},
    {"acft", "af"},
    {"acreft", "af"},
    {"acrefeet", "af"},
    {"cms", "m3/s"},
    {"cumecs", "m3/s"},
    {"m³/s", "m3/s"},
    {"ft3/s", "cfs"},
    {"feet", "ft"},
}};

}  // namespace

const Unit* read_unit(const Field& field, std::initializer_list<Dimension> allowed) {
  const auto name = field.text();
  if (!name) return nullptr;
  std::vector<std::string_view> names;
  for (const Unit& unit : kUnits) {
    if (std::ranges::find(allowed, unit.dimension) == allowed.end()) continue;
    if (unit.name == *name) return &unit;
    names.push_back(unit.name);
  }
  std::string_view meant = *name;
  for (const auto& [synonym, ours] : kSynonyms) {
    if (folded(*name) == synonym) meant = ours;
  }
  // A near name may be a unit of another size, so the whole choice is always given.
  const auto near = nearest(meant, names);
  field.fail(fmt::format("is {}, which is no unit for this; {}{}", in_quotes(*name),
                         advice("", names), near ? " (" + advice(*near, names) + ")" : ""));
  return nullptr;
}

Units read_units(const Field& field) {
  if (!field.object(keys::kUnits)) return {};
  return {read_unit(field["volume"], {Dimension::kVolume}),
          read_unit(field["length"], {Dimension::kLength}),
          read_unit(field["area"], {Dimension::kArea})};
}

}  // namespace gsa_res::read
