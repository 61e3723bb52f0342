#include <numeric>

#include "gsa_res/inflows/synthetic.hpp"
#include "gsa_res/io/system_file.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/records.hpp"
#include "support/systems.hpp"

namespace gsa_res::test {
namespace {

System gauges(const std::vector<Series>& records, int step_days = 0) {
  SystemSpec spec{.periods = records.front().size()};
  for (const Series& record : records) {
    spec.reservoirs.push_back(
        {.name = "G" + std::to_string(spec.reservoirs.size()), .inflow = record, .junction = true});
  }
  return System(dated(spec, step_days));
}

class Likeness {
 public:
  Likeness(const System& system, std::size_t members)
      : synthetic(synthesize(system, {}, members, 1)),
        statistics(compare_inflows(system, {}, synthetic)) {}

  [[nodiscard]] const InflowStatistic& operator()(std::size_t k, const std::string& name) const {
    const auto found = std::ranges::find_if(statistics, [&](const InflowStatistic& each) {
      return each.reservoir == k && each.name == name;
    });
    REQUIRE(found != statistics.end());
    return *found;
  }

  [[nodiscard]] double share_of_record_within_range() const {
    const auto within = std::ranges::count_if(statistics, [](const InflowStatistic& each) {
      return each.record >= each.range.low && each.record <= each.range.high;
    });
    return static_cast<double>(within) / static_cast<double>(statistics.size());
  }

  Ensemble synthetic;
  std::vector<InflowStatistic> statistics;
};

}  // namespace

TEST_CASE("inflows: the statistics are those that a person would work out") {
  // Six years, each of one flow, whose mean is 4.
  Series flows;
  for (const double year : {6, 3, 0, 3, 8, 4}) flows.insert(flows.end(), 12, year);
  const System system = gauges({flows});
  const std::vector<InflowStatistic> all = compare_inflows(system, {}, {{flows}});
  const auto figure = [&](const std::string& name) {
    return std::ranges::find(all, name, &InflowStatistic::name)->record;
  };
  CHECK(figure("mean") == 4);
  CHECK(figure("deviation") == Approx(std::sqrt(38.0 / 6)));
  CHECK(figure("share_zero") == Approx(1.0 / 6));
  CHECK(figure("yearly_mean") == 48);
  CHECK(figure("driest_year") == 0);
  CHECK(figure("driest_3_years") == 24);
  CHECK(figure("longest_drought") == 3);
}

TEST_CASE("inflows: seasons, persistence, correlation, zeros and negative flows are kept") {
  const Series main = seasonal_record(1, 720);
  const Series other = seasonal_record(2, 720);
  Series dries_up;
  Series loses;
  for (std::size_t t = 0; t < main.size(); ++t) {
    dries_up.push_back(std::max(0.0, 0.3 * main[t] + 0.1 * other[t] - 14));
    loses.push_back(0.2 * other[t] - 8);
  }
  const Likeness like(gauges({main, dries_up, loses}), 100);
  for (const InflowStatistic& each : like.statistics) {
    CAPTURE(each.reservoir, each.name);
    const double deviation = like(each.reservoir, "deviation").record;
    if (each.name.starts_with("mean")) {
      CHECK(each.synthetic == Approx(each.record).margin(0.05 * deviation));
    }
    if (each.name.ends_with("deviation"))
      CHECK(each.synthetic == Approx(each.record).epsilon(0.12));
    if (each.name.starts_with("share")) CHECK(each.synthetic == Approx(each.record).margin(0.02));
    if (each.name == "monthly_persistence" || each.name == "correlation_with_largest") {
      CHECK(each.synthetic == Approx(each.record).margin(0.1));
    }
  }
  CHECK(like(1, "share_zero").record > 0.2);
  CHECK(like(2, "share_negative").record > 0.2);
  CHECK(like(0, "share_negative").synthetic == 0);
  CHECK(like(0, "most").range.high > like(0, "most").record);
  CHECK(like(0, "least").range.low < like(0, "least").record);
}

TEST_CASE("inflows: droughts of several years are kept, which the months alone do not explain") {
  Series flows = seasonal_record(3, 1200, 0.2);
  const Series climate = seasonal_record(4, 1200, 0.985);
  const Series seasons = seasonal_record(4, 1200, 1);
  for (std::size_t t = 0; t < flows.size(); ++t) flows[t] *= std::pow(climate[t] / seasons[t], 0.6);
  const Likeness like(gauges({flows}), 100);
  REQUIRE(like(0, "yearly_persistence").record > 0.5);
  CHECK(like(0, "yearly_persistence").synthetic > 0.75 * like(0, "yearly_persistence").record);
  CHECK(like(0, "longest_drought").synthetic > 0.7 * like(0, "longest_drought").record);
  CHECK(like(0, "driest_10_years").synthetic ==
        Approx(like(0, "driest_10_years").record).epsilon(0.15));
}

TEST_CASE("inflows: days keep their storms, at any step") {
  const int step = GENERATE(1, 7, 30, 45);
  const Series months = seasonal_record(5, 160);
  Dice dice(6);
  Series flows;
  for (int day = 0; day < 12 * 365; day += step) {
    const double storm = dice.chance(0.03) ? dice.uniform(3, 10) : 1;
    flows.push_back(storm * months[static_cast<std::size_t>(day / kDaysInMonth)]);
  }
  const Likeness like(gauges({flows}, step), 60);
  CAPTURE(step);
  CHECK(like.synthetic[7][0].size() == flows.size());
  CHECK(like(0, "mean").synthetic == Approx(like(0, "mean").record).epsilon(0.05));
  CHECK(like(0, "deviation").synthetic == Approx(like(0, "deviation").record).epsilon(0.2));
}

TEST_CASE("inflows: a member depends on the seed and its number alone, and constant flows stay") {
  const System system = gauges({seasonal_record(1, 60), Series(60, 2.5), Series(60, 0)});
  const Ensemble few = synthesize(system, {}, 2, 9);
  CHECK(few[1] == synthesize(system, {}, 5, 9)[1]);
  CHECK(few[0] != few[1]);
  CHECK(few[0] != synthesize(system, {}, 1, 10)[0]);
  CHECK(few[0][1] == Series(60, 2.5));
  CHECK(few[0][2].empty());
}

TEST_CASE("inflows: a record that is too short or undated, and too many members, are refused") {
  const System year = gauges({seasonal_record(1, 12)});
  CHECK_THROWS_WITH(synthesize(year, {}, 1, 1), ContainsSubstring("less than two years"));
  const Ensemble two{{seasonal_record(1, 12)}, {seasonal_record(2, 12)}};
  CHECK(synthesize(year, two, 3, 1).size() == 3);
  CHECK_THROWS_WITH(synthesize(year, two, 100'000'000, 1), ContainsSubstring("to the limit of"));
  CHECK_THROWS_WITH(synthesize(year, {{Series(3)}}, 1, 1), ContainsSubstring("member 1: needs"));
  CHECK_THROWS_WITH(synthesize(System(pond(48, 0, 1)), {}, 1, 1), ContainsSubstring("calendar"));
}

TEST_CASE("quality: real records lie within the range of their synthetic members") {
  const auto file = reference_file(GENERATE("colorado/colorado.json", "folsom/folsom-fit.json"));
  if (!file) return;
  CAPTURE(*file);
  CHECK(Likeness(read_system(*file).system, 100).share_of_record_within_range() > 0.85);
}

}  // namespace gsa_res::test
