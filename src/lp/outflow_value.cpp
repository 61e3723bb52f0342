#include "lp/outflow_value.hpp"

#include <algorithm>
#include <cmath>

#include "gsa_res/model/physics.hpp"

namespace gsa_res {
namespace {

// A squared shortage gets lines that touch it at misses that fall from the whole by this factor.
constexpr double kMissFactor = 0.7;
constexpr int kMisses = 16;

}  // namespace

OutflowValue::OutflowValue(const System& system, std::size_t k, std::size_t t,
                           const ImpliedBounds& reach, const std::vector<Series>& prices)
    : t_(t),
      lowest_level_(system[k].level.at(std::min(reach.storage[t].low, reach.storage[t + 1].low))),
      tolerance_(system.tolerance(k)) {
  const double top = reach.most_outflow[t];
  for (const Outlet& outlet : system[k].outlets) {
    const bool sold = outlet.to && t + outlet.delay < system.periods();
    const double margin = (sold ? prices[*outlet.to][t + outlet.delay] : 0) - prices[k][t];
    if (ways_.empty() && system[k].spill) ways_.push_back({{0, top}, margin});
    ways_.push_back({{outlet.min[t], std::clamp(top, outlet.min[t], outlet.max[t])},
                     margin + outlet.benefit[t],
                     &outlet});
  }
  ways_.push_back({{-reach.arriving[t].high, -reach.arriving[t].low}, 0});
  for (const Way& way : ways_)
    possible_ = {possible_.low + way.flow.low, possible_.high + way.flow.high};
}

// The most of a way's gain less `charge` for each unit. The gain is concave on each side of the
// plant's capacity, so the best flow is one of a few.
double OutflowValue::most_of(const Way& way, double charge) const {
  const Hydropower* plant =
      way.outlet != nullptr && way.outlet->hydropower ? &*way.outlet->hydropower : nullptr;
  const Demand* demand =
      way.outlet != nullptr && way.outlet->demand ? &*way.outlet->demand : nullptr;
  const double slope = way.slope - charge;
  double most = -kUnlimited;
  const auto consider = [&](double flow) {
    flow = std::clamp(flow, way.flow.low, way.flow.high);
    double gain = slope * flow;
    if (plant != nullptr)
      gain += plant->price[t_] * std::min(way.mwh * flow, plant->max_energy[t_]);
    if (demand != nullptr) gain -= shortage_cost(*demand, t_, flow);
    most = std::max(most, gain);
  };
  consider(way.flow.low);
  consider(way.flow.high);
  if (way.mwh > 0 && plant != nullptr) consider(plant->max_energy[t_] / way.mwh);
  if (demand == nullptr) return most;
  consider(demand->target[t_]);
  if (demand->exponent == 1 || demand->weight[t_] == 0) return most;
  consider(demand->target[t_] + 0.5 * slope / demand->weight[t_]);
  if (plant == nullptr) return most;
  consider(demand->target[t_] + 0.5 * (slope + plant->price[t_] * way.mwh) / demand->weight[t_]);
  return most;
}

// Any slope gives a valid line. These are the ones at which the lines touch.
void OutflowValue::add_slopes(const Way& way) {
  lines_.push_back({way.slope});
  if (way.outlet == nullptr) return;
  double slope = way.slope;
  if (way.outlet->hydropower)
    lines_.push_back({slope += way.outlet->hydropower->price[t_] * way.mwh});
  const std::optional<Demand>& demand = way.outlet->demand;
  if (!demand) return;
  const bool squared = demand->exponent == 2;
  double cost =
      demand->weight[t_] *
      (squared ? 2 * std::max(demand->target[t_], demand->two_sided ? way.flow.high : 0) : 1);
  for (int i = 0; i < (squared ? kMisses : 1); ++i, cost *= kMissFactor) {
    lines_.push_back({slope + cost});
    if (demand->two_sided) lines_.push_back({slope - cost});
  }
}

void OutflowValue::set_level(double level) {
  lines_.clear();
  line_ = 0;
  for (Way& way : ways_) {
    if (way.outlet != nullptr && way.outlet->hydropower) {
      const Hydropower& plant = *way.outlet->hydropower;
      const double best = plant.price[t_] < 0 ? lowest_level_ : level;
      way.mwh = plant.mwh_per_volume_head * head(plant, best, best);
    }
    add_slopes(way);
  }
  std::ranges::sort(lines_, std::greater{}, &Line::slope);
  for (Line& line : lines_) {
    for (const Way& way : ways_) line.constant += most_of(way, line.slope);
  }
}

double OutflowValue::most(Interval outflow) {
  outflow = {std::max(outflow.low, possible_.low), std::min(outflow.high, possible_.high)};
  if (outflow.low > outflow.high + tolerance_) return -kUnlimited;
  const auto on = [&](const Line& line) {
    return line.constant + line.slope * (line.slope > 0 ? outflow.high : outflow.low);
  };
  double least = on(lines_[line_]);
  for (; line_ + 1 < lines_.size(); ++line_) {
    const double next = on(lines_[line_ + 1]);
    if (next > least + 1e-12 * std::abs(least)) break;
    least = next;
  }
  return least;
}

}  // namespace gsa_res
