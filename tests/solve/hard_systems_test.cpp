// Systems whose sizes or losses strain the arithmetic and the proofs.
#include "gsa_res/io/system_file.hpp"
#include "gsa_res/solve/solve.hpp"
#include "support/catch.hpp"

namespace gsa_res::test {
namespace {

Result solved(int periods, const std::string& reservoirs, const Options& options = {.algo = "lp"}) {
  const std::string json =
      R"({"periods": )" + std::to_string(periods) + R"(, "reservoirs": [)" + reservoirs + "]}";
  return solve(parse_system(json, "test", ".").system, options);
}

// A lake that loses a fifth or more of its water in each period, above a cool one.
std::string hot_and_cool(const std::string& late_release) {
  std::string releases = "0, 0, 0, 0, 0, 0";
  for (int t = 0; t < 6; ++t) releases += ", " + late_release;
  return R"({"name": "Hot", "bathymetry": {"storage": [0, 10, 100], "area": [0, 5, 10]},
             "evaporation": 1, "storage": {"initial": 50, "max": 100}, "release": {"to": "Cool"}},
            {"name": "Cool", "storage": {"initial": 0}, "release": {"min": [)" +
         releases + "]}}";
}

TEST_CASE("hard systems: a tiny pond does not make a large river infeasible") {
  const Result result = solved(8, R"(
    {"name": "Pond", "storage": {"initial": 0.0268}}, {"name": "Sea"},
    {"name": "Top", "inflow": [5900, 6800, 6700, 3700, 2200, 2700, 1600, 500], "release": {"to": "Lake"}},
    {"name": "Lake", "storage": {"initial": 17.3, "final": 6063.167560132332},
     "release": {"to": "Sea", "min": [1.276666634187227, 46.23471699181014, 997.0239147467555,
                 2434.2791788450872, 0, 31.366890196747992, 7.512481970417656, 0]}})");
  CHECK(result.status == Status::kOptimal);
}

TEST_CASE("hard systems: a pond on a canal does not get the tolerance of the lake that feeds it") {
  const auto with_release = [](const std::string& least) {
    return R"({"name": "Lake", "storage": {"initial": 3e10, "min": 29999999990, "max": 3e10},
               "release": {"to": "Pond", "max": 1.1}},
              {"name": "Pond", "storage": {"initial": 5}, "release": {"benefit": 1, "min": )" +
           least + "}}";
  };
  const Result result = solved(3, with_release("5"));
  REQUIRE(result.conflicts.size() == 1);
  CHECK(result.conflicts[0].amount == Approx(2.8));
  const Result search =
      solved(3, with_release("1"), {.algo = "fcgsa", .form = Form::kStorages, .evaluations = 500});
  CHECK(search.objective().value() == Approx(8.3));
}

TEST_CASE("hard systems: a shortage cost far above the benefits does not hide them") {
  const Result result = solved(3, R"(
    {"name": "A", "inflow": 1e9, "storage": {"initial": 5e8, "max": 2e9},
     "release": {"benefit": [0.001, 0.002, 0.003], "max": 1.5e9},
     "diversions": [{"name": "city", "demand": {"target": 5e8, "weight": 100}}]})");
  CHECK(result.status == Status::kOptimal);
  CHECK(result.objective().value() == Approx(1.5e9 * 0.003 + 5e8 * 0.002));
}

TEST_CASE("hard systems: with evaporation, the conflict is still the first and the least") {
  // Released at once, 50 less the first loss of 7 2/9 last for four releases of 10.
  const Result result = solved(12, hot_and_cool("10"));
  REQUIRE(result.conflicts.size() == 1);
  CHECK(result.conflicts[0].period == 10);
  CHECK(result.conflicts[0].amount == Approx(7 + 2.0 / 9));
}

TEST_CASE("hard systems: a basin that is only hard to run is not blamed for another") {
  const Result result =
      solved(12, hot_and_cool("6") +
                     R"(, {"name": "Z", "storage": {"initial": 11}, "release": {"min": 1}})");
  REQUIRE(result.conflicts.size() == 1);
  CHECK(result.conflicts[0].reservoir == 2);
}

TEST_CASE("hard systems: FCGSA stays feasible when evaporation takes nearly everything") {
  const Result result = solved(6, R"(
    {"name": "A", "bathymetry": {"storage": [0, 10, 100], "area": [0, 5, 10]}, "evaporation": 1.9,
     "inflow": [20, 0, 0, 20, 0, 0], "storage": {"initial": 0, "max": 100, "final": 0.01},
     "release": {"benefit": 1}})",
                               {.algo = "fcgsa", .evaluations = 300});
  CHECK(result.status == Status::kFeasible);
  CHECK(result.runs[0].infeasible_evaluations == 0);
}

TEST_CASE("hard systems: a bound that a schedule passes by more than rounding is dropped") {
  const Solution solution{.simulation = {.terms = {.benefit = 100}}};
  CHECK(credible_bound(100 - 1e-9, solution) == 100.0);
  CHECK_FALSE(credible_bound(99.9, solution));
}

}  // namespace
}  // namespace gsa_res::test
