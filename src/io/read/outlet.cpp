#include "io/read/outlet.hpp"

#include <algorithm>
#include <vector>

#include "gsa_res/model/physics.hpp"
#include "io/read/keys.hpp"
#include "io/read/series.hpp"

namespace gsa_res::read {
namespace {

constexpr SeriesKind kFlow{Quantity::kFlow};
constexpr SeriesKind kPlain{Quantity::kPlain};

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

std::optional<Demand> read_demand(const Field& field, Context& context) {
  if (!field.object(keys::kDemand)) return std::nullopt;
  Demand demand{read_series(field.required("target"), kFlow, context),
                read_series(field["weight"], kPlain, context)};
  // The model would report an unread target a second time, as a missing one.
  if (demand.target.empty()) demand.target.resize(std::max<std::size_t>(context.periods, 1));
  if (const auto exponent = field["exponent"].number()) {
    if (*exponent != 1 && *exponent != 2) field["exponent"].must_be("1 or 2");
    demand.exponent = *exponent == 1 ? 1 : 2;
  }
  demand.two_sided = field["two_sided"].flag().value_or(false);
  return demand;
}

Series read_capacity(const Field& field, Context& context) {
  const auto megawatts = field.number();
  if (!megawatts) return {};
  if (*megawatts < 0) field.must_be("0 or more");
  if (!context.needs(context.calendar.has_value(), "calendar", field)) return {};
  Series energy(context.periods);
  for (std::size_t t = 0; t < energy.size(); ++t) {
    const std::chrono::duration<double, std::ratio<3600>> hours = context.calendar->length(t);
    energy[t] = *megawatts * hours.count();
  }
  return energy;
}

std::optional<Hydropower> read_plant(const Field& field, Context& context) {
  if (!field.object(keys::kHydropower)) return std::nullopt;
  const double efficiency = field.required("efficiency").number().value_or(0);
  if (efficiency < 0 || efficiency > 1) field["efficiency"].must_be("from 0 to 1, such as 0.9");
  Hydropower plant{.tailwater = field.required("tailwater").number().value_or(0),
                   .max_energy = read_capacity(field.nullable("capacity_mw"), context),
                   .price = read_series(field["price"], kPlain, context)};
  const Units& units = context.units;
  const bool has_volume = context.needs(units.volume != nullptr, "units.volume", field);
  if (context.needs(units.length != nullptr, "units.length", field) && has_volume) {
    plant.mwh_per_volume_head =
        kMwhPerCubicMetreMetre * efficiency * units.volume->si * units.length->si;
  }
  return plant;
}

}  // namespace

Outlet read_outlet(const Field& field, Context& context) {
  Outlet outlet{.to = read_link(field.nullable("to"), context),
                .min = read_series(field["min"], kFlow, context),
                .max = read_series(field["max"], {.open_ended = true}, context),
                .benefit = read_series(field["benefit"], kPlain, context),
                .delay = field["delay"].whole(0, kMaxPeriods).value_or(0)};
  if (const Field transit = field["in_transit"]; transit && !field["delay"].in_doubt()) {
    outlet.in_transit = read_series(transit, {.delay = outlet.delay}, context);
    if (const auto* volume = transit.as<double>(); volume && *volume != 0 && outlet.delay == 0) {
      transit.must_be("0 when there is no delay");
    }
  }
  outlet.demand = read_demand(field["demand"], context);
  outlet.hydropower = read_plant(field["hydropower"], context);
  return outlet;
}

}  // namespace gsa_res::read
