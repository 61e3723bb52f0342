// The JSON documents. Their fields are a contract: add, but never rename or remove.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "gsa_res/model/fingerprint.hpp"
#include "gsa_res/model/performance.hpp"
#include "io/write/derived_series.hpp"
#include "io/write/formats.hpp"
#include "io/write/json_parts.hpp"
#include "io/write/wording.hpp"

namespace gsa_res::output {
namespace {

void print(const Json& value, std::size_t indent, std::string& text) {
  const bool nested =
      value.is_object() || (value.is_array() && !value.empty() && value.front().is_structured());
  if (!nested || value.empty()) {
    text += value.dump(-1, ' ', false, Json::error_handler_t::replace);
    return;
  }
  text += value.is_object() ? '{' : '[';
  for (auto item = value.begin(); item != value.end(); ++item) {
    text.append(item == value.begin() ? "\n" : ",\n").append(indent + 2, ' ');
    if (value.is_object()) {
      print(item.key(), 0, text);
      text += ": ";
    }
    print(*item, indent + 2, text);
  }
  text.append("\n").append(indent, ' ') += value.is_object() ? '}' : ']';
}

Json series_json(Series values) {
  for (double& value : values) value += 0.0;
  return values;
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

template <typename Items, typename Convert>
Json array_of(const Items& items, const Convert& convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

Json system_document(const System& system) {
  Json document = json_document();
  document["system"] = system.name();
  document["fingerprint"] = fingerprint(system);
  document["periods"] = system.periods();
  document["units"] = {{"volume", text_or_null(system.spec().volume_unit)},
                       {"length", text_or_null(system.spec().length_unit)}};
  return document;
}

Json demand_json(const System& system, const DemandPerformance& demand) {
  return {{"reservoir", system[demand.outlet.reservoir].name},
          {"outlet", outlet_key(system[demand.outlet.reservoir], demand.outlet.outlet)},
          {"target", demand.target},
          {"shortfall", demand.shortfall},
          {"failures", demand.failures},
          {"time_reliability", demand.time_reliability},
          {"volume_reliability", demand.volume_reliability},
          {"resilience", demand.resilience},
          {"vulnerability", demand.vulnerability}};
}

// Every field is null without a feasible schedule.
void add_scores(Json& document, const System& system, const Solution* feasible,
                std::optional<double> bound) {
  for (const char* key :
       {"objective", "bound", "gap", "terms", "worst_violation", "energy_mwh", "spill",
        "evaporation", "water_balance", "demands", "pump_mwh", "soft_limits"}) {
    document[key] = nullptr;
  }
  document["bound"] = json_number(bound);
  if (feasible == nullptr) return;
  const Terms& terms = feasible->simulation.terms;
  const Performance performance = assess(system, *feasible);
  const WaterBalance& balance = performance.balance;
  document["objective"] = json_number(feasible->objective());
  document["gap"] = json_number(relative_gap(feasible->objective(), bound));
  document["terms"] = {{"benefit", terms.benefit},
                       {"energy", terms.energy},
                       {"shortage", terms.shortage},
                       {"flood", terms.flood}};
  document["worst_violation"] = json_number(feasible->simulation.worst_excess);
  document["energy_mwh"] = performance.energy_mwh;
  document["spill"] = performance.spill;
  document["evaporation"] = balance.evaporation;
  document["water_balance"] = {{"initial_storage", balance.initial_storage},
                               {"inflow", balance.inflow},
                               {"initial_transit", balance.initial_transit},
                               {"outflow", balance.outflow},
                               {"evaporation", balance.evaporation},
                               {"final_transit", balance.final_transit},
                               {"final_storage", balance.final_storage},
                               {"losses", balance.losses},
                               {"error", balance.error()}};
  document["demands"] =
      array_of(performance.demands, [&](const auto& each) { return demand_json(system, each); });
  document["pump_mwh"] = performance.pump_mwh;
  document["soft_limits"] =
      array_of(performance.soft_limits, [&](const SoftLimitPerformance& each) {
        return Json{{"reservoir", system[each.reservoir].name},
                    {"limit", each.limit},
                    {"periods_missed", each.periods},
                    {"largest_miss", each.largest_miss},
                    {"cost", each.cost}};
      });
}

Json run_json(const Run& run) {
  Json json{{"seed", run.seed},
            {"feasible", run.objective.has_value()},
            {"objective", json_number(run.objective)},
            {"evaluations", run.evaluations},
            {"best_at", run.best_at},
            {"infeasible_evaluations", run.infeasible_evaluations}};
  if (run.search_objective) json["search_objective"] = json_number(run.search_objective);
  return json;
}

Json schedule_json(const System& system, const Solution& solution) {
  Json::object_t schedule;
  schedule.reserve(system.size());
  for (std::size_t k = 0; k < system.size(); ++k) {
    const Outflows& outflows = solution.schedule[k];
    Json::object_t json;
    json.reserve(4 + kDerivedNames.size());  // growing an ordered object copies its values
    json["release"] = series_json(outflows.outlets[0]);
    json["storage"] = series_json(solution.simulation.reservoirs[k].storage);
    json["spill"] = series_json(outflows.spill);
    json["diversions"] = Json::object();
    for (std::size_t o = 1; o < outflows.outlets.size(); ++o) {
      json["diversions"][system[k].outlets[o].name] = series_json(outflows.outlets[o]);
    }
    const DerivedSeries derived = derived_series(system, solution, k);
    for (std::size_t e = 0; e < derived.size(); ++e) {
      if (!derived[e].empty()) json[std::string(kDerivedNames[e])] = series_json(derived[e]);
    }
    schedule.emplace_back(system[k].name, std::move(json));
  }
  return schedule;
}

Json conflicts_json(const System& system, const std::vector<Conflict>& conflicts) {
  const auto binding = [&](const BindingLimit& each) {
    return Json{{"reservoir", system[each.reservoir].name},
                {"limit", each.limit},
                {"first_period", each.first + 1},
                {"last_period", each.last + 1}};
  };
  const auto remedy = [&](const Remedy& each) {
    return Json{{"reservoir", system[each.reservoir].name},
                {"limit", each.limit},
                {"period", each.period + 1},
                {"value", each.value}};
  };
  return array_of(conflicts, [&](const Conflict& each) {
    return Json{{"reservoir", system[each.reservoir].name},
                {"period", each.period + 1},
                {"limit", each.limit},
                {"amount", each.amount},
                {"message", each.message},
                {"limits", array_of(each.limits, binding)},
                {"remedies", array_of(each.remedies, remedy)}};
  });
}

Json cell_json(const Table4Cell& cell) {
  const auto row = [](const Statistics& all) {
    Json json = json_of(all);
    json.erase("mean_best_at");
    json["evaluations"] = Json(json["best_at"]);
    json.erase("best_at");
    return json;
  };
  const Result& measured = cell.measured;
  return {{"system", cell.system},
          {"form", measured.form},
          {"algo", measured.algo},
          {"measured", row(summarize(measured.runs))},
          {"published", row(as_statistics(cell.published))},
          {"bound", json_number(measured.bound)},
          {"gap", json_number(measured.gap())},
          {"parameters", json_of(measured.parameters)},
          {"runs", array_of(measured.runs, run_json)}};
}

Json reservoir_json(const System& system, const Reservoir& reservoir) {
  const auto outlet = [&](const Outlet& each) {
    return Json{{"name", each.name},
                {"to", each.to ? Json(system[*each.to].name) : Json()},
                {"delay", each.delay},
                {"min", std::ranges::min(each.min)},
                {"max", std::ranges::max(each.max)},
                {"demand", each.demand.has_value()},
                {"hydropower", each.hydropower.has_value()},
                {"flood", each.flood.has_value()},
                {"loss", !each.loss.empty()},
                {"rating", each.rating.has_value()},
                {"pump", each.pump.has_value()}};
  };
  const Storage& storage = reservoir.storage;
  Json limits{{"initial", storage.initial},
              {"min", std::ranges::min(storage.min)},
              {"max", std::ranges::max(storage.max)},
              {"final", nullptr},
              {"benefit", !storage.benefit.empty() || storage.final_benefit != 0},
              {"demand", storage.demand.has_value()},
              {"flood", storage.flood.has_value()},
              {"loss", !storage.loss.empty()}};
  if (const auto& final = storage.final) {
    limits["final"] = final->exact ? Json(final->volume) : Json{{"min", final->volume}};
  }
  return {{"name", reservoir.name},
          {"storage", reservoir.junction ? Json() : limits},
          {"spill", reservoir.spill},
          {"evaporation", !reservoir.evaporation.empty()},
          {"outlets", array_of(reservoir.outlets, outlet)}};
}

}  // namespace

Json json_document() {
  Json document{{"format", kResultFormat}, {"version", version()}};
  document.get_ref<Json::object_t&>().reserve(40);  // growing would copy every value
  return document;
}

Json json_number(std::optional<double> value) { return value ? Json(*value + 0.0) : Json(); }

Json json_of(const Parameters& parameters) {
  Json json = Json::object();
  for (const auto& [name, setting] : parameters) {
    json[name] = std::visit(
        []<typename T>(const T& value) {
          if constexpr (std::is_same_v<T, std::monostate>) {
            return Json();
          } else {
            return Json(value);
          }
        },
        setting);
  }
  return json;
}

Json json_of(const Statistics& statistics) {
  const auto known = [&](auto value) {
    return statistics.feasible_runs > 0 ? Json(value) : Json();
  };
  return {{"max", known(statistics.max + 0.0)},
          {"min", known(statistics.min + 0.0)},
          {"mean", known(statistics.mean + 0.0)},
          {"scaled_sd", known(statistics.scaled_sd)},
          {"feasible_runs", statistics.feasible_runs},
          {"best_at", known(statistics.best_at)},
          {"mean_best_at", known(statistics.mean_best_at)}};
}

std::string json_text(const Json& document) {
  std::string text;
  print(document, 0, text);
  text += '\n';
  return text;
}

std::string to_json(const Solved& solved) {
  const System& system = solved.system;
  const Result& result = solved.result;
  Json document = system_document(system);
  document["algo"] = result.algo;
  document["form"] = result.form;
  document["method"] = result.method;
  document["status"] = to_string(result.status);
  add_scores(document, system, result.best ? &*result.best : nullptr, result.bound);
  document["notes"] = result.notes;
  document["parameters"] = json_of(result.parameters);
  document["statistics"] = json_of(summarize(result.runs));
  document["runs"] = array_of(result.runs, run_json);
  document["conflicts"] = conflicts_json(system, result.conflicts);
  document["dates"] = system.spec().dates.empty() ? Json() : Json(system.spec().dates);
  document["schedule"] = result.best ? schedule_json(system, *result.best) : Json();
  document["seconds"] = result.seconds;  // last, where a folder's checksum leaves it out
  return json_text(document);
}

std::string to_json(const Table4& table) {
  Json document = json_document();
  document["interrupted"] = table.interrupted;
  document["cells"] = array_of(table.cells, cell_json);
  document["notes"] = table.notes;
  document["seconds"] = table.seconds;
  return json_text(document);
}

std::string to_json(const Description& description) {
  const System& system = description.system;
  Json document = system_document(system);
  document["description"] = system.spec().description;
  document["shape"] = shape_name(system.shape());
  document["status"] = description.status;
  document["conflicts"] = conflicts_json(system, description.conflicts);
  document["reservoirs"] =
      array_of(system.reservoirs(), [&](const auto& each) { return reservoir_json(system, each); });
  return json_text(document);
}

std::string to_json(const Check& check) {
  const Simulation& simulation = check.solution.simulation;
  const bool feasible = simulation.feasible();
  Json document = system_document(check.system);
  document["status"] = feasible ? "feasible" : "infeasible";
  add_scores(document, check.system, feasible ? &check.solution : nullptr, check.bound);
  document["worst_violation"] = json_number(simulation.worst_excess);
  if (!feasible) document["infeasible_score"] = json_number(check.solution.objective());
  document["violations"] = array_of(simulation.violations, [&](const Violation& each) {
    return Json{{"reservoir", check.system[each.reservoir].name},
                {"period", each.period + 1},
                {"limit", each.limit},
                {"amount", each.amount},
                {"value", each.value + 0.0},
                {"allowed", each.allowed}};
  });
  return json_text(document);
}

}  // namespace gsa_res::output
