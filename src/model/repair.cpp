#include "gsa_res/model/repair.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gsa_res/model/physics.hpp"

namespace gsa_res {
namespace {

// Moving water changes the evaporation, which the next sweep has to mend in turn. Pushing a little
// more than is needed usually spares that sweep.
constexpr int kMostSweeps = 60;
constexpr double kOvershoot = 0.1;

constexpr std::size_t kNodesBetweenHalts = 1'000'000;

// Shares of System::tolerance: the violation that is worth mending, and the most that may remain.
constexpr double kWorthMending = 0.01;
constexpr double kMayRemain = 0.4;

}  // namespace

Repairer::Repairer(const System& system, std::function<bool()> halt)
    : system_(system),
      halt_(std::move(halt)),
      zero_(system.periods(), 0),
      unlimited_(system.periods(), kUnlimited),
      storage_(system.size(), zero_),
      low_(storage_),
      high_(storage_),
      ends_(system.size()),
      visited_(system.size() * system.periods()) {
  reached_.reserve(visited_.size());
  const auto narrow = [](std::size_t value) { return static_cast<std::uint32_t>(value); };
  for (std::uint32_t k = 0; k < system.size(); ++k) {
    const Reservoir& reservoir = system[k];
    evaporates_ = evaporates_ || !reservoir.evaporation.empty();
    for (std::size_t t = 0; t < system.periods(); ++t) {
      low_[k][t] = system.storage_limits(k, t).low;
      high_[k][t] = system.storage_limits(k, t).high;
    }
    arcs_.push_back({Kind::kStorage, k, k, 0, 1, low_[k].data(), high_[k].data()});
    const std::size_t release = arcs_.size();
    for (std::uint32_t o = 0; o < reservoir.outlets.size(); ++o) {
      const Outlet& outlet = reservoir.outlets[o];
      arcs_.push_back({Kind::kOutlet, k, narrow(outlet.to.value_or(kOutside)), o,
                       narrow(outlet.delay), outlet.min.data(), outlet.max.data()});
    }
    if (reservoir.spill) {
      arcs_.push_back({Kind::kSpill, k, arcs_[release].to, 0, arcs_[release].delay, zero_.data(),
                       unlimited_.data()});
    }
  }
  for (std::uint32_t a = 0; a < arcs_.size(); ++a) ends_[arcs_[a].from].push_back({a, true});
  for (std::uint32_t a = 0; a < arcs_.size(); ++a) {
    if (arcs_[a].to != kOutside) ends_[arcs_[a].to].push_back({a, false});
  }
}

bool Repairer::repair(Schedule& schedule, std::vector<Impasse>* impasses) {
  bind(schedule);
  halted_ = false;
  nodes_searched_ = 0;
  for (int round = 0; round < kMostSweeps; ++round) {
    moved_ = false;
    const bool mended = sweep(impasses);
    if (!evaporates_ || !moved_ || halted_) return mended;
  }
  return false;
}

void Repairer::bind(Schedule& schedule) {
  for (Arc& arc : arcs_) {
    Outflows& outflows = schedule[arc.from];
    if (arc.kind == Kind::kStorage) {
      arc.flow = storage_[arc.from].data();
      if (!system_[arc.from].spill) std::ranges::fill(outflows.spill, 0);
      continue;
    }
    arc.flow = (arc.kind == Kind::kSpill ? outflows.spill : outflows.outlets[arc.outlet]).data();
    for (std::size_t t = 0; t < system_.periods(); ++t) {
      arc.flow[t] = std::clamp(arc.flow[t], arc.low[t], arc.high[t]) + 0.0;
    }
  }
}

bool Repairer::sweep(std::vector<Impasse>* impasses) {
  if (impasses != nullptr) impasses->clear();
  bool mended = true;
  for (std::uint32_t t = 0; t < system_.periods(); ++t) {
    for (std::uint32_t k = 0; k < system_.size(); ++k) balance(k, t);
    for (const std::size_t k : system_.upstream_first()) {
      double& storage = storage_[k][t];
      if (storage >= low_[k][t] && storage <= high_[k][t]) continue;
      const Node node{static_cast<std::uint32_t>(k), t};
      const double surplus = mend(node);
      if (halted_) return false;
      if (std::abs(surplus) <= kMayRemain * system_.tolerance(k)) continue;
      // Evaporation that is out of date may be all that stands in the way.
      if (impasses == nullptr && !(evaporates_ && moved_)) return false;
      if (impasses != nullptr) record(node, surplus, *impasses);
      mended = false;
      storage -= surplus;
    }
  }
  return mended;
}

void Repairer::balance(std::uint32_t k, std::uint32_t t) {
  const double start = t == 0 ? system_[k].storage.initial : storage_[k][t - 1];
  double storage = start + system_.fixed_inflow(k)[t] - evaporation_loss(system_[k], t, start);
  for (const End end : ends_[k]) {
    const Arc& arc = arcs_[end.arc];
    if (arc.kind == Kind::kStorage) continue;
    if (end.leaving) {
      storage -= arc.flow[t];
    } else if (t >= arc.delay) {
      storage += arc.flow[t - arc.delay];
    }
  }
  storage_[k][t] = storage;
}

// Brings the node's ending storage within its limits, and returns the surplus that is left.
double Repairer::mend(Node node) {
  double& storage = storage_[node.reservoir][node.period];
  const double low = low_[node.reservoir][node.period];
  const double high = high_[node.reservoir][node.period];
  if (low > high) {
    reached_.clear();
    return high - low;
  }
  const double sign = storage > high ? 1 : -1;
  const double excess = sign > 0 ? storage - high : low - storage;
  const double tolerance = system_.tolerance(node.reservoir);
  if (excess <= kWorthMending * tolerance) return 0;
  crumb_ = 1e-5 * tolerance;
  const double extra = evaporates_ ? std::min(kOvershoot * excess, 0.5 * (high - low)) : 0;
  double left = excess;
  // Only a search that moves nothing has been everywhere, and so shows an impasse.
  for (double moved = 1; left > crumb_ && moved > 0 && !halted_; left -= moved) {
    moved = push(node, sign, left + extra);
    if ((nodes_searched_ += reached_.size()) > kNodesBetweenHalts) {
      nodes_searched_ = 0;
      halted_ = halt_ && halt_();
    }
  }
  storage -= sign * (excess - left);
  moved_ = moved_ || excess - left > kWorthMending * tolerance;
  return sign * std::max(0.0, left);
}

// One breadth-first search from `node`, which sends water away (sign 1) or fetches it (sign -1)
// at each way out of the network that it meets. Returns the volume moved.
double Repairer::push(Node node, double sign, double amount) {
  if (++search_ == 0) {
    std::ranges::fill(visited_, 0);
    search_ = 1;
  }
  reached_.assign(1, Step{node});
  visit(node) = search_;
  double moved = 0;
  for (std::uint32_t i = 0; i < reached_.size(); ++i) {
    const Node from = reached_[i].node;
    for (const End end : ends_[from.reservoir]) {
      Step step{.previous = i};
      if (!cross(from, end, node.period, step) || room(step, sign) <= crumb_) continue;
      if (step.node.reservoir != kOutside) {
        if (visit(step.node) == search_) continue;
        visit(step.node) = search_;
        reached_.push_back(step);
        continue;
      }
      bool blocked = false;
      moved += augment(step, sign, amount - moved, blocked);
      if (blocked) return moved;
    }
  }
  return moved;
}

// Moves as much of `amount` as fits along the path that ends in `last`. The search is blocked
// unless that last step was the narrowest.
double Repairer::augment(const Step& last, double sign, double amount, bool& blocked) {
  for (std::uint32_t i = last.previous; i != 0; i = reached_[i].previous) {
    amount = std::min(amount, room(reached_[i], sign));
  }
  blocked = amount <= room(last, sign);
  amount = std::min(amount, room(last, sign));
  for (const Step* step = &last; step != reached_.data(); step = &reached_[step->previous]) {
    const Arc& arc = arcs_[step->end.arc];
    double& flow = arc.flow[step->period];
    flow = step->end.leaving == (sign > 0) ? std::min(flow + amount, arc.high[step->period])
                                           : std::max(flow - amount, arc.low[step->period]);
  }
  return amount;
}

// Follows an arc from `node`. All that lies after period `now` counts as outside the network.
bool Repairer::cross(Node node, End end, std::uint32_t now, Step& step) const {
  const Arc& arc = arcs_[end.arc];
  step.end = end;
  if (end.leaving) {
    const std::uint32_t arrival = node.period + arc.delay;
    step.period = node.period;
    step.node = {arrival > now ? kOutside : arc.to, arrival};
    return true;
  }
  step.period = node.period - arc.delay;
  step.node = {arc.from, step.period};
  return node.period >= arc.delay;
}

double Repairer::room(const Step& step, double sign) const {
  const Arc& arc = arcs_[step.end.arc];
  const std::uint32_t t = step.period;
  return step.end.leaving == (sign > 0) ? arc.high[t] - arc.flow[t] : arc.flow[t] - arc.low[t];
}

std::uint32_t& Repairer::visit(Node node) {
  return visited_[node.period * system_.size() + node.reservoir];
}

}  // namespace gsa_res
