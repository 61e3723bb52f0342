#include <fmt/format.h>

#include <utility>

#include "io/read/field.hpp"
#include "io/read/schedule_layouts.hpp"

namespace gsa_res::read {
namespace {

Series read_flows(const Field& field, std::size_t periods) {
  std::optional<Series> flows = field.numbers();
  if (flows && flows->size() != periods) {
    field.fail(fmt::format("has {} values, but needs one for each of the {} periods", flows->size(),
                           periods));
  }
  return std::move(flows).value_or(Series{});
}

// Other keys, such as "storage", follow from the flows, and later versions may add more.
void read_outflows(const Field& field, const Reservoir& reservoir, std::size_t periods,
                   Outflows& outflows) {
  if (field.as<Json::Object>() == nullptr) return field.must_be("an object in { }");
  outflows.outlets.front() = read_flows(field.required("release"), periods);
  outflows.spill = read_flows(field.nullable("spill"), periods);
  std::vector<std::string_view> names;
  for (std::size_t o = 1; o < reservoir.outlets.size(); ++o) {
    names.push_back(reservoir.outlets[o].name);
  }
  const Field diversions = field.nullable("diversions");
  if (!diversions.object(names)) return;
  for (std::size_t o = 1; o < reservoir.outlets.size(); ++o) {
    outflows.outlets[o] = read_flows(diversions[names[o - 1]], periods);
  }
}

}  // namespace

PartialSchedule read_result(const System& system, std::string_view text, const std::string& label,
                            Diagnostics& diagnostics) {
  const Json document = parse_json(text, label);
  const Field top(&document, label, ": ", diagnostics);
  const Field schedule = top["schedule"];
  const auto* members = schedule.as<Json::Object>();
  if (members == nullptr || members->empty()) {
    const auto* status = top["status"].as<std::string>();
    throw InputError(label, status != nullptr
                                ? "holds no schedule; its status is " + in_quotes(*status)
                                : "is JSON, but has no \"schedule\" object as a result.json does");
  }
  const std::vector<std::string_view> names = reservoir_names(system);
  PartialSchedule partial = empty_partial_schedule(system);
  if (!schedule.object(names)) return partial;
  for (std::size_t k = 0; k < system.size(); ++k) {
    read_outflows(schedule.required(names[k]), system[k], system.periods(), partial[k]);
  }
  return partial;
}

}  // namespace gsa_res::read
