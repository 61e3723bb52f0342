#include "io/read/outlet.hpp"

#include <algorithm>
#include <vector>

#include "gsa_res/model/physics.hpp"
#include "io/read/costs.hpp"
#include "io/read/keys.hpp"
#include "io/read/rating_table.hpp"
#include "io/read/series.hpp"

namespace gsa_res::read {
namespace {

constexpr SeriesKind kFlow{Quantity::kFlow};

std::optional<std::size_t> read_link(const Field& field, const Context& context) {
  const auto name = field.text();
  if (!name) return std::nullopt;
  if (const auto found = context.reservoirs.find(*name); found != context.reservoirs.end()) {
    return found->second;
  }
  if (!context.all_named) return std::nullopt;
  std::vector<std::string_view> names;
  if (!context.diagnostics.full()) {
    for (const auto& each : context.reservoirs) names.push_back(each.first);
  }
  field.fail(
      fmt::format("is {}, which is no reservoir; {}", in_quotes(*name), advice(*name, names)));
  return std::nullopt;
}

Series read_capacity(const Field& field, Context& context) {
  Series energy = read_series(field, {Quantity::kPlain, true}, context);
  const auto negative = std::ranges::find_if(energy, [](double power) { return power < 0; });
  if (negative != energy.end() && field.as<double>() != nullptr) {
    field.must_be("0 or more");
  } else if (negative != energy.end()) {
    field.fail(fmt::format("in period {} it is {}, but must be 0 or more",
                           negative - energy.begin() + 1, *negative));
  }
  if (energy.empty() || !context.needs(context.calendar.has_value(), "calendar", field)) return {};
  for (std::size_t t = 0; t < energy.size(); ++t) {
    const std::chrono::duration<double, std::ratio<3600>> hours = context.calendar->length(t);
    energy[t] *= hours.count();
  }
  return energy;
}

// The MWh in a unit of volume that falls a unit of length, times `efficiency`.
double mwh_per_volume_head(double efficiency, const Field& user, Context& context) {
  const Units& units = context.units;
  const bool has_volume = context.needs(units.volume != nullptr, "units.volume", user);
  if (!context.needs(units.length != nullptr, "units.length", user) || !has_volume) return 0;
  return kMwhPerCubicMetreMetre * efficiency * units.volume->si * units.length->si;
}

std::optional<Hydropower> read_plant(const Field& field, Context& context) {
  if (!field.object(keys::kHydropower)) return std::nullopt;
  const double efficiency = field.required("efficiency").number().value_or(0);
  if (efficiency < 0 || efficiency > 1) field["efficiency"].must_be("from 0 to 1, such as 0.9");
  Hydropower plant{.tailwater = field.required("tailwater").number().value_or(0),
                   .max_energy = read_capacity(field.nullable("capacity_mw"), context),
                   .price = read_series(field["price"], kPlainSeries, context)};
  plant.mwh_per_volume_head = mwh_per_volume_head(efficiency, field, context);
  return plant;
}

}  // namespace

Outlet read_outlet(const Field& field, const Levels& levels, Context& context) {
  Outlet outlet{.to = read_link(field.nullable("to"), context),
                .min = read_series(field["min"], kFlow, context),
                .max = read_series(field["max"], {.open_ended = true}, context),
                .benefit = read_series(field["benefit"], kPlainSeries, context),
                .delay = field["delay"].whole(0, kMaxPeriods).value_or(0)};
  if (const Field transit = field["in_transit"]; transit && !field["delay"].in_doubt()) {
    outlet.in_transit = read_series(transit, {.delay = outlet.delay}, context);
    if (const auto* volume = transit.as<double>(); volume && *volume != 0 && outlet.delay == 0) {
      transit.must_be("0 when there is no delay");
    }
  }
  outlet.demand = read_demand(field["demand"], kFlow, context);
  outlet.hydropower = read_plant(field["hydropower"], context);
  outlet.flood = read_flood(field["flood"], kFlow, context);
  outlet.loss = read_series(field["loss"], kPlainSeries, context);
  outlet.rating = read_rating(field["rating"], levels, context);
  return outlet;
}

std::optional<Pump> read_pump(const Field& field, Context& context) {
  if (!field.object(keys::kPump)) {
    // Even a pump that could not be read may lead upstream.
    return field || field.in_doubt() ? std::optional(Pump{}) : std::nullopt;
  }
  const double lift = field["lift"].number().value_or(0);
  const double efficiency = field["efficiency"].number().value_or(1);
  if (lift < 0) field["lift"].must_be("0 or more");
  const bool sound = efficiency > 0 && efficiency <= 1;
  if (!sound) field["efficiency"].must_be("more than 0 and at most 1, such as 0.9");
  Pump pump{.price = read_series(field["price"], kPlainSeries, context)};
  if (lift > 0 && sound)
    pump.mwh_per_volume = mwh_per_volume_head(1, field, context) * lift / efficiency;
  if (!field["lift"] && !field["lift"].in_doubt() && (field["price"] || field["efficiency"])) {
    field.warn(R"(has no "lift", so it uses no energy and costs nothing)");
  }
  return pump;
}

}  // namespace gsa_res::read
