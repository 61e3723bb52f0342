#include "io/read/bathymetry.hpp"

#include <algorithm>
#include <utility>

#include "io/read/keys.hpp"
#include "io/read/limits.hpp"

namespace gsa_res::read {
namespace {

Series listed(const Field& field) {
  std::optional<Series> values = field.numbers();
  if (values && values->empty()) field.fail("has no values");
  return std::move(values).value_or(Series{});
}

}  // namespace

void read_bathymetry(const Field& field, Context& context, Reservoir& reservoir) {
  const bool given = field.object(keys::kBathymetry);
  Series storage;
  if (given && !field["csv"].in_doubt() && context.bathymetry_points <= kMaxBathymetryPoints) {
    storage = listed(field.required("storage"));
    reservoir.level = {storage, listed(field["level"])};
    reservoir.area = {storage, listed(field["area"])};
    context.bathymetry_points += storage.size();
    if (context.bathymetry_points > kMaxBathymetryPoints) {
      field.fail(
          fmt::format("brings the system past the limit of {} points", kMaxBathymetryPoints));
    }
  }
  // A curve that could not be read gives way to one that suits any storage, so that the model
  // does not go on to report it missing.
  const Curve any{{-kMaxMagnitude, kMaxMagnitude}, {0, 0}};
  const bool unread = field.in_doubt() || (given && storage.empty());
  if (unread || field["level"].in_doubt()) reservoir.level = any;
  if (unread || field["area"].in_doubt()) reservoir.area = any;
  for (Curve* curve : {&reservoir.level, &reservoir.area}) {
    if (curve->empty()) curve->storage.clear();
  }
}

}  // namespace gsa_res::read
