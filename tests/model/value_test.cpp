#include "model/value.hpp"

#include "model/rating.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"

namespace gsa_res::test {
namespace {

Value random_value(Dice& dice) {
  Value value;
  value.price = dice.chance(0.3) ? 0 : dice.uniform(-2, 2);
  for (std::size_t count = dice.below(4); count > 0; --count) {
    value.add({dice.uniform(-1, 11), dice.uniform(0.1, 2), static_cast<Side>(dice.below(3)),
               dice.chance(0.5)});
  }
  return value;
}

TEST_CASE("value: the conjugate and the peak are those of a fine grid") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Value value = random_value(dice);
    const double shift = dice.uniform(-3, 3);
    const Interval peak = value.peak({0, 10});
    double shifted = -kUnlimited;
    bool lower_outside = true;
    for (int i = 0; i <= 5000; ++i) {
      const double x = i / 500.0;
      shifted = std::max(shifted, value.amount(x) + shift * x);
      const bool outside = x < peak.low - 1e-3 || x > peak.high + 1e-3;
      if (outside) lower_outside = lower_outside && value.amount(x) < value.amount(peak.low);
    }
    CHECK(value.conjugate(shift, {0, 10}) >= shifted - 1e-12);
    CHECK(value.conjugate(shift, {0, 10}) <= shifted + 0.05);
    CHECK(lower_outside);
    CHECK(value.amount(peak.high) == Approx(value.amount(peak.low)).margin(1e-12));
  }
}

TEST_CASE("value: a slope is that of the chord") {
  Value value;
  value.price = 1;
  value.add({5, 3, Side::kBelow, true});
  value.add({7, 2, Side::kAbove, false});
  CHECK(value.slope({1, 4}) == (value.amount(4) - value.amount(1)) / 3);
  CHECK(value.slope({5, 7}) == 1);
  CHECK(value.slope({7, 9}) == -1);
}

TEST_CASE("rating: its envelope lies above it, and its local lines below") {
  const Curve curve{{1, 2, 4, 6}, {0, 4, 5, 9}};
  CHECK_FALSE(is_concave(curve, {0, 3}));
  CHECK(is_concave(curve, {1, 4}));
  CHECK(is_concave(curve, {4, kUnlimited}));
  const auto least = [](const std::vector<Line>& lines, double x) {
    double y = kUnlimited;
    for (const Line& line : lines) y = std::min(y, line.at(x));
    return y;
  };
  for (int i = 0; i <= 16; ++i) {
    const double x = i / 2.0;
    CHECK(least(concave_envelope(curve, {0, 8}), x) >= curve.at(x) - 1e-12);
    CHECK(least(lines_below(curve, {0, 8}, 3), x) <= curve.at(x) + 1e-12);
  }
  CHECK(least(lines_below(curve, {0, 8}, 3), 3) == Approx(4.5));
  CHECK(storages_that_pass({curve}, 0, 7, {0, 8}).value().low == 5);
  CHECK_FALSE(storages_that_pass({curve}, 0, 7, {0, 4}));
}

}  // namespace
}  // namespace gsa_res::test
