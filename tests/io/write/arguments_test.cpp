// The public functions of io throw on arguments that do not fit together.
#include <array>
#include <functional>

#include "gsa_res/io/compare.hpp"
#include "gsa_res/io/result_folder.hpp"
#include "gsa_res/io/system_file.hpp"
#include "io/write/samples.hpp"
#include "support/catch.hpp"

namespace gsa_res::test {
namespace {

constexpr std::array kEveryFormat{Format::kText, Format::kJson, Format::kCsv};

TEST_CASE("a solution that does not match the system is refused") {
  const std::vector<std::function<void(Solution&)>> faults{
      [](Solution& s) { s = {}; },
      [](Solution& s) { s = random_sample(1, {}).result.best.value_or(Solution{}); },
      [](Solution& s) { s.simulation = {}; },
      [](Solution& s) { s.schedule[0].outlets.pop_back(); },
      [](Solution& s) { s.schedule[1].outlets[0].pop_back(); },
      [](Solution& s) { s.schedule[1].spill.clear(); },
      [](Solution& s) { s.simulation.reservoirs[1].storage.pop_back(); },
      [](Solution& s) { s.simulation.reservoirs[0].shortage[1].clear(); },
      [](Solution& s) { s.simulation.reservoirs[0].energy.clear(); },
      [](Solution& s) { s.simulation.reservoirs[0].level = {1}; },
      [](Solution& s) { s.simulation.violations = {{.reservoir = 2}}; },
      [](Solution& s) { s.simulation.violations = {{.period = 3}}; },
      [](Solution& s) {
        s.water_value = {{1, 2, 3}};
      }};
  const Scratch folder;
  for (std::size_t i = 0; i < faults.size(); ++i) {
    INFO("fault " << i);
    Sample sample = valley();
    Solution solution = sample.result.best.value_or(Solution{});
    faults[i](solution);
    sample.result.best = solution;
    for (const Format format : kEveryFormat) {
      CHECK_THROWS_AS(render_check(sample.system, solution, {}, format), InputError);
      CHECK_THROWS_AS(render_result(sample.system, sample.result, format), InputError);
    }
    CHECK_THROWS_AS(write_result(folder.path(), sample.system, sample.result), InputError);
  }
  CHECK(is_empty(folder.path()));
}

TEST_CASE("a conflict outside the system is refused") {
  Sample sample = dry_valley();
  for (const Conflict& conflict :
       {Conflict{.reservoir = 2}, Conflict{.period = 3}, Conflict{.limits = {{.reservoir = 2}}},
        Conflict{.limits = {{.last = 3}}}}) {
    sample.result.conflicts = {conflict};
    for (const Format format : kEveryFormat) {
      CHECK_THROWS_AS(render_description(sample.system, {conflict}, false, format), InputError);
      CHECK_THROWS_AS(render_result(sample.system, sample.result, format), InputError);
    }
  }
}

TEST_CASE("a pair of groups that a comparison lacks, and a null stream, are refused") {
  Comparison comparison{.groups = {{.fingerprint = "a"}, {.fingerprint = "b"}}};
  for (const ComparedPair& pair : {ComparedPair{0, 2}, ComparedPair{1, 0}}) {
    comparison.pairs = {pair};
    for (const Format format : kEveryFormat) {
      CHECK_THROWS_AS(render_comparison(comparison, format), InputError);
    }
  }
  CHECK_THROWS_AS(read_system(nullptr, "nothing"), InputError);
}

TEST_CASE("results, tables and comparisons with nothing in them are written") {
  const Scratch folder;
  const System system = valley().system;
  const Table4 blank_cell{.cells = {{}}};
  for (const Format format : kEveryFormat) {
    CHECK_FALSE(render_result(system, {}, format).empty());
    CHECK_FALSE(render_table4({}, format).empty());
    CHECK_FALSE(render_table4(blank_cell, format).empty());
    CHECK_FALSE(render_comparison({}, format).empty());
  }
  CHECK_NOTHROW(write_result(folder / "result", system, {}));
  CHECK_NOTHROW(write_table4(folder / "empty", {}));
  CHECK_NOTHROW(write_table4(folder / "blank", blank_cell));
}

}  // namespace
}  // namespace gsa_res::test
