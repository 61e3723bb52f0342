// The typical volumes and prices of a system, which set the scales of a rule's tables.
#pragma once

#include <array>

#include "gsa_res/model/ensemble.hpp"

namespace gsa_res {

using Monthly = std::array<double, kMonthsInYear>;

struct MonthlyMoments {
  Monthly mean{};
  Monthly deviation{};
  double overall_mean = 0;
  double overall_deviation = 0;  // from each month's mean
  double largest = 0;
};

// A range of water that a reservoir, or a group of them, works in.
struct Pool {
  double bottom = 0;
  double size = 0;

  Pool& operator+=(const Pool& other) {
    bottom += other.bottom;
    size += other.size;
    return *this;
  }
};

struct NodeClimate {
  MonthlyMoments arriving;      // all inflow, under the standard rule
  MonthlyMoments basin_inflow;  // the local inflows of its basin together
  Monthly bottom{};             // the lower storage limit
  Monthly room{};               // from there to the upper, or to as much as the basin could fill
  Pool own;
  Pool upstream;
  Pool elsewhere;
};

class Climate {
 public:
  // The system needs a calendar, and `record` one or more members. `system` must outlive this.
  Climate(const System& system, const Ensemble& record);

  [[nodiscard]] const NodeClimate& operator[](std::size_t k) const { return nodes_[k]; }

  // How long the mean inflow takes to fill the pools, in the basin where that is longest.
  [[nodiscard]] double years_to_fill() const { return years_to_fill_; }

  [[nodiscard]] bool knows(std::size_t month) const { return known_[month] == month; }

  // A month that is not in the horizon takes the figures of the nearest one that is.
  [[nodiscard]] MonthlyMoments moments(const Series& values) const;

 private:
  void measure_flows(const Ensemble& record);
  void measure_pools();

  const System& system_;
  std::vector<std::size_t> months_;  // of each period
  std::array<std::size_t, kMonthsInYear> known_{};
  std::vector<NodeClimate> nodes_;
  double years_to_fill_ = 0;
};

}  // namespace gsa_res
