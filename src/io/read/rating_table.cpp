#include "io/read/rating_table.hpp"

#include <algorithm>
#include <utility>

#include "io/read/keys.hpp"
#include "io/read/series.hpp"

namespace gsa_res::read {
namespace {

// A rating that is linear in level bends at the points of the bathymetry as well as at its own.
std::optional<Curve> over_storage(const Curve& by_level, const Field& field, const Levels& levels) {
  Series points;
  for (std::size_t i = 0; i < by_level.storage.size(); ++i) {
    const double level = by_level.storage[i];
    if (i > 0 && level <= by_level.storage[i - 1]) {
      field.fail(fmt::format("must rise, but point {} is {} after {}", i + 1, level,
                             by_level.storage[i - 1]));
      return std::nullopt;
    }
    const auto storage =
        levels.storage_at(level, Levels::Take::kLeast, field, fmt::format("point {} is", i + 1));
    if (!storage) return std::nullopt;
    points.push_back(*storage);
  }
  Curve curve;
  const auto add = [&](double storage, double most) {
    if (!curve.empty() && storage <= curve.storage.back()) return;
    curve.storage.push_back(storage);
    curve.value.push_back(most);
  };
  const Curve& table = levels.curve();
  for (std::size_t i = 0, j = 0; i < points.size(); ++i) {
    for (; j < table.storage.size() && table.storage[j] < points[i]; ++j) {
      if (i > 0) add(table.storage[j], by_level.at(table.value[j]));
    }
    add(points[i], by_level.value[i]);
  }
  return curve;
}

}  // namespace

std::optional<Rating> read_rating(const Field& field, const Levels& levels, Context& context) {
  if (!field.object(keys::kRating)) return std::nullopt;
  std::optional<Series> most = field.required("max").numbers();
  const auto* unit = field["unit"].as<std::string>();
  if (unit != nullptr && (*unit == "m" || *unit == "ft")) {
    field["unit"].must_be(R"(the unit of "max", a volume or a rate; levels are in units.length)");
    return std::nullopt;
  }
  std::optional<Series> factor = read_flow_unit(field, context);
  const bool by_level = static_cast<bool>(field["level"]);
  if (by_level == static_cast<bool>(field["storage"])) {
    const bool misspelt = field["level"].in_doubt() || field["storage"].in_doubt();
    if (!misspelt) field.fail(R"(needs exactly one of "storage" and "level")");
    return std::nullopt;
  }
  const Field along = field[by_level ? "level" : "storage"];
  std::optional<Series> points = along.numbers();
  if (!most || !points || !factor) return std::nullopt;
  if (points->empty() || points->size() != most->size()) {
    field["max"].fail(
        fmt::format("has {} values, but needs one for each of the {} {}s, and at least one",
                    most->size(), points->size(), by_level ? "level" : "storage"));
    return std::nullopt;
  }
  if (const double least = std::ranges::min(*most); least < 0) {
    field["max"].fail(fmt::format("has the value {}, but must not be negative", least));
    return std::nullopt;
  }
  if (!by_level) levels.doubt_as_volumes(*points, along, R"(write "level" for "storage")");
  std::optional<Curve> curve = Curve{std::move(*points), std::move(*most)};
  if (by_level) curve = over_storage(*curve, along, levels);
  if (!curve) return std::nullopt;
  return Rating{std::move(*curve), std::move(*factor)};
}

}  // namespace gsa_res::read
