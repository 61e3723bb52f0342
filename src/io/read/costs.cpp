#include "io/read/costs.hpp"

#include <algorithm>

#include "io/read/keys.hpp"

namespace gsa_res::read {
namespace {

Series read_threshold(const Field& field, const SeriesKind& kind, Context& context) {
  Series values = read_series(field, kind, context);
  if (kind.levels != nullptr)
    kind.levels->doubt_as_volumes(values, field, R"(give a "unit" of length)");
  // The model would report an unread threshold a second time, as a missing one.
  if (values.empty()) values.resize(std::max<std::size_t>(context.periods, 1));
  return values;
}

int read_exponent(const Field& field) {
  const double exponent = field.number().value_or(2);
  if (exponent != 1 && exponent != 2) field.must_be("1 or 2");
  return exponent == 1 ? 1 : 2;
}

}  // namespace

std::optional<Demand> read_demand(const Field& field, const SeriesKind& threshold,
                                  Context& context) {
  if (!field.object(keys::kDemand)) return std::nullopt;
  return Demand{read_threshold(field.required("target"), threshold, context),
                read_series(field["weight"], kPlainSeries, context),
                read_exponent(field["exponent"]), field["two_sided"].flag().value_or(false),
                field["relative"].flag().value_or(false)};
}

std::optional<Flood> read_flood(const Field& field, SeriesKind threshold, Context& context) {
  if (!field.object(keys::kFlood)) return std::nullopt;
  threshold.take = Levels::Take::kMost;
  return Flood{read_threshold(field.required("above"), threshold, context),
               read_series(field["weight"], kPlainSeries, context),
               read_exponent(field["exponent"])};
}

}  // namespace gsa_res::read
