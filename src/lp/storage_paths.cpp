// Dynamic programming over cells of storage. Each period's water balance, times the reservoir's
// price, is added to the gains. The balance is zero on every true path, so no total changes, but a
// path can then gain little from the freedom to be anywhere within a cell. Levels are rounded up to
// a coarse grid, whose steps are called grades, so that the gains of moves can be tabulated.
#include "lp/storage_paths.hpp"

#include <algorithm>
#include <cmath>

#include "lp/outflow_value.hpp"

namespace gsa_res {
namespace {

class Paths {
 public:
  Paths(const LpContext& context, std::size_t k, const std::vector<Series>& prices,
        std::size_t cells)
      : network_(context.network),
        k_(k),
        reservoir_(*network_[k].reservoir),
        inflow_(context.scenario.inflows[k]),
        bounds_(context.bounds[k]),
        prices_(prices),
        cells_(cells),
        span_(bounds_.storage.front()),
        table_((cells + 1) * 2 * cells) {
    for (const Interval each : bounds_.storage)
      span_ = {std::min(span_.low, each.low), std::max(span_.high, each.high)};
    width_ = (span_.high - span_.low) / static_cast<double>(cells);
    levels_ = {reservoir_.level.at(span_.low), reservoir_.level.at(span_.high)};
    const double grades = std::floor(0.5 * static_cast<double>(cells));
    grade_height_ = (levels_.high - levels_.low) / grades;
    for (std::size_t i = 0; i < cells; ++i) {
      const double above = reservoir_.level.at(cell(i).high) - levels_.low;
      grade_.push_back(grade_height_ > 0 ? static_cast<std::size_t>(std::clamp(
                                               std::ceil(above / grade_height_), 0.0, grades))
                                         : 0);
    }
  }

  double run() {
    Series best(cells_);
    for (std::size_t i = 0; i < cells_; ++i) best[i] = worth(i, 0, prices_[k_][0]);
    for (std::size_t t = 0; t < network_.periods; ++t) best = advance(t, best);
    return std::ranges::max(best);
  }

 private:
  [[nodiscard]] Interval cell(std::size_t i) const {
    return {span_.low + width_ * static_cast<double>(i),
            i + 1 == cells_ ? span_.high : span_.low + width_ * static_cast<double>(i + 1)};
  }

  // The most of price * storage and the storage's own value, in cell i at the start of period t.
  // Minus infinity if no schedule can be there.
  [[nodiscard]] double worth(std::size_t i, std::size_t t, double price) const {
    const double low = std::max(cell(i).low, bounds_.storage[t].low);
    const double high = std::min(cell(i).high, bounds_.storage[t].high);
    if (low > high) return -kUnlimited;
    return (t == 0 ? Value{} : network_.storage(k_).value.at(t - 1)).conjugate(price, {low, high});
  }

  // By evaporation and seepage.
  [[nodiscard]] Interval loss(std::size_t t, Interval storage) const {
    const auto [least, most] = std::minmax({evaporation_loss(reservoir_, t, storage.low),
                                            evaporation_loss(reservoir_, t, storage.high)});
    const Node& node = network_[k_];
    return {least + node.seepage(t, storage.low), most + node.seepage(t, storage.high)};
  }

  // The gain of each move, by the sum of the two cells' grades and by how many cells it falls.
  void tabulate(std::size_t t) {
    OutflowValue value(network_, k_, t, bounds_, prices_);
    const Interval lost = loss(t, bounds_.storage[t]);
    const double inflow = inflow_[t];
    for (std::size_t sum = 2 * grade_.front(); sum <= 2 * grade_.back(); ++sum) {
      value.set_level(levels_.low + 0.5 * grade_height_ * static_cast<double>(sum));
      for (std::size_t move = 1; move < 2 * cells_; ++move) {
        const double outflow =
            inflow + width_ * (static_cast<double>(move) - static_cast<double>(cells_));
        table_[sum * 2 * cells_ + move] =
            value.most({outflow - width_ - lost.high, outflow + width_ - lost.low});
      }
    }
  }

  Series advance(std::size_t t, const Series& before) {
    tabulate(t);
    const double price = prices_[k_][t];
    Series after(cells_, -kUnlimited);
    for (std::size_t i = 0; i < cells_; ++i) {
      if (std::isinf(before[i])) continue;
      const Interval lost = loss(t, cell(i));
      const double start = before[i] + price * (inflow_[t] - (price > 0 ? lost.low : lost.high));
      for (std::size_t j = 0; j < cells_; ++j) {
        after[j] = std::max(after[j],
                            start + table_[(grade_[i] + grade_[j]) * 2 * cells_ + cells_ + i - j]);
      }
    }
    const double next_price = t + 1 < network_.periods ? prices_[k_][t + 1] : 0;
    for (std::size_t j = 0; j < cells_; ++j) after[j] += worth(j, t + 1, next_price - price);
    return after;
  }

  const Network& network_;
  std::size_t k_;
  const Reservoir& reservoir_;
  const Series& inflow_;
  const ImpliedBounds& bounds_;
  const std::vector<Series>& prices_;
  std::size_t cells_;
  Interval span_;
  Series table_;
  double width_ = 0;
  Interval levels_;
  double grade_height_ = 0;
  std::vector<std::size_t> grade_;  // of each cell: its highest level, in whole grades, rounded up
};

}  // namespace

double bound_by_paths(const LpContext& context, std::size_t k, const std::vector<Series>& prices,
                      std::size_t cells) {
  return Paths(context, k, prices, cells).run();
}

}  // namespace gsa_res
