#include "lp/network_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace gsa_res {
namespace {

using Index = std::uint32_t;
using Whole = std::int64_t;

constexpr Index kNone = UINT32_MAX;
constexpr double kWorkPerStep = 3;

struct Arc {
  Index from = 0;
  Index to = 0;
  Whole cost = 0;
  Whole capacity = 0;
  Whole flow = 0;
  Whole direction = 0;  // in which the flow could change: 1 at zero, -1 at capacity, 0 in the tree
};

struct Node {
  Index parent = kNone;
  Index arc = kNone;  // to the parent
  Index depth = 0;
  Index child = kNone;
  Index next = kNone;  // among the parent's children
  Index previous = kNone;
};

// The primal network simplex for least cost, with a strongly feasible tree against cycling. The
// last node is the root, and the last arcs are costly ones that first tie every node to it.
class NetworkSimplex {
 public:
  NetworkSimplex(std::vector<Arc> arcs, const std::vector<Whole>& supply, Whole prohibitive)
      : arcs_(std::move(arcs)),
        real_arcs_(static_cast<Index>(arcs_.size())),
        nodes_(supply.size()),
        potential_(supply.size()) {
    const auto root = static_cast<Index>(supply.size() - 1);
    for (Index v = 0; v < root; ++v) {
      const bool source = supply[v] >= 0;
      attach(v, root, static_cast<Index>(arcs_.size()));
      nodes_[v].depth = 1;
      potential_[v] = source ? -prohibitive : prohibitive;
      arcs_.push_back(
          {source ? v : root, source ? root : v, prohibitive, INT64_MAX, std::abs(supply[v]), 0});
    }
  }

  bool run(Budget& budget) {
    for (Index entering = price(); entering != kNone; entering = price()) {
      pivot(entering);
      if (steps_ < 100'000) continue;
      if (!budget.spend(kWorkPerStep * static_cast<double>(std::exchange(steps_, 0)))) return false;
    }
    return true;
  }

  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }

 private:
  [[nodiscard]] Whole reduced_cost(const Arc& arc) const {
    return arc.cost + potential_[arc.from] - potential_[arc.to];
  }

  // The most promising arc of the next stretch that has any.
  Index price() {
    static const Index kStretch =
        getenv("STRETCH") ? static_cast<Index>(atoi(getenv("STRETCH"))) : 64;
    Index best = kNone;
    Whole most = 0;
    for (Index seen = 0; seen < real_arcs_ && best == kNone;) {
      const Index end = std::min(real_arcs_, cursor_ + kStretch);
      for (Index a = cursor_; a < end; ++a) {
        const Whole gain = arcs_[a].direction * reduced_cost(arcs_[a]);
        if (gain < most) {
          most = gain;
          best = a;
        }
      }
      seen += end - cursor_;
      steps_ += end - cursor_;
      cursor_ = end == real_arcs_ ? 0 : end;
    }
    return best;
  }

  // Whether sending flow from v up to its parent, or down from it, raises the flow on their arc.
  [[nodiscard]] bool raises(Index v, bool upward) const {
    return (arcs_[nodes_[v].arc].from == v) == upward;
  }

  [[nodiscard]] Whole room(Index v, bool upward) const {
    const Arc& arc = arcs_[nodes_[v].arc];
    return raises(v, upward) ? arc.capacity - arc.flow : arc.flow;
  }

  void pivot(Index entering) {
    Arc& arc = arcs_[entering];
    // Flow goes down the tree to `tail`, across the arc, and up from `head`.
    const Index tail = arc.direction > 0 ? arc.from : arc.to;
    const Index head = arc.direction > 0 ? arc.to : arc.from;
    Index apex = tail;
    for (Index other = head; apex != other; steps_ += 4) {
      Index& deeper = nodes_[apex].depth > nodes_[other].depth ? apex : other;
      deeper = nodes_[deeper].parent;
    }
    // Of the narrowest arcs, the last on the way round from the apex leaves.
    Whole amount = arc.capacity;
    Index leaving = kNone;
    bool head_side = false;
    for (Index v = tail; v != apex; v = nodes_[v].parent) {
      if (room(v, false) < amount) amount = room(leaving = v, false);
    }
    for (Index v = head; v != apex; v = nodes_[v].parent) {
      if (room(v, true) > amount) continue;
      amount = room(leaving = v, true);
      head_side = true;
    }
    if (amount > 0) {
      arc.flow += arc.direction * amount;
      send(tail, apex, false, amount);
      send(head, apex, true, amount);
    }
    if (leaving == kNone) {
      arc.direction = -arc.direction;
      return;
    }
    Arc& left = arcs_[nodes_[leaving].arc];
    left.direction = left.flow == 0 ? 1 : -1;
    arc.direction = 0;
    const Index top = head_side ? head : tail;
    rehang(top, head_side ? tail : head, entering, leaving);
    shift(top, top == arc.to ? reduced_cost(arc) : -reduced_cost(arc));
  }

  void send(Index v, Index apex, bool upward, Whole amount) {
    for (; v != apex; v = nodes_[v].parent) {
      arcs_[nodes_[v].arc].flow += raises(v, upward) ? amount : -amount;
    }
  }

  // Hangs the subtree of `old_top` from `parent` by its node v, turning the path between them over.
  void rehang(Index v, Index parent, Index arc, Index old_top) {
    for (;;) {
      const Node old = nodes_[v];
      (old.previous == kNone ? nodes_[old.parent].child : nodes_[old.previous].next) = old.next;
      if (old.next != kNone) nodes_[old.next].previous = old.previous;
      attach(v, parent, arc);
      if (v == old_top) return;
      parent = std::exchange(v, old.parent);
      arc = old.arc;
    }
  }

  void attach(Index v, Index parent, Index arc) {
    Node& node = nodes_[v];
    node.parent = parent;
    node.arc = arc;
    node.previous = kNone;
    node.next = std::exchange(nodes_[parent].child, v);
    if (node.next != kNone) nodes_[node.next].previous = v;
  }

  // Renews the depths and potentials in the subtree of `top`.
  void shift(Index top, Whole change) {
    queue_.assign(1, top);
    nodes_[top].depth = nodes_[nodes_[top].parent].depth + 1;
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      const Index v = queue_[i];
      potential_[v] += change;
      for (Index child = nodes_[v].child; child != kNone; child = nodes_[child].next) {
        nodes_[child].depth = nodes_[v].depth + 1;
        queue_.push_back(child);
      }
    }
    steps_ += 3 * queue_.size();
  }

  std::vector<Arc> arcs_;
  Index real_arcs_;
  std::vector<Node> nodes_;
  std::vector<Whole> potential_;
  std::vector<Index> queue_;
  Index cursor_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<Basis> network_basis(const LinearProgram& program, Budget& budget) {
  const std::size_t columns = program.columns.size();
  const auto root = static_cast<Index>(program.network_rows);
  std::vector<Arc> arcs(columns, Arc{root, root});
  std::vector<double> supply(root + 1);
  for (Index v = 0; v < root; ++v) supply[v] = program.rows[v].low;
  for (const auto& [row, column, value] : program.entries) {
    if (row >= root) continue;
    (value > 0 ? arcs[column].from : arcs[column].to) = static_cast<Index>(row);
    const Interval limits = program.columns[column];
    const double gain = value - std::copysign(1.0, value);
    supply[row] -= value * limits.low + gain * 0.5 * (limits.high - limits.low);
  }

  // Scaled so that no sum of flows, nor of costs along a path, can overflow.
  double total = program.unit;
  double dearest = 0;
  for (const double each : supply) total += std::abs(each);
  for (const double cost : program.cost) dearest = std::max(dearest, std::abs(cost));
  const double per_volume = 0x1p58 / total;
  const double per_cost = dearest > 0 ? std::min(0x1p40, 0x1p58 / (root + 1)) / dearest : 0;
  for (std::size_t j = 0; j < columns; ++j) {
    const Interval limits = program.columns[j];
    arcs[j].cost = std::llround(-program.cost[j] * per_cost);
    arcs[j].capacity = std::llround(std::min(limits.high - limits.low, 2 * total) * per_volume);
    arcs[j].direction = arcs[j].capacity > 0 && arcs[j].from != arcs[j].to ? 1 : 0;
  }
  std::vector<bool> idle(columns);
  for (std::size_t j = 0; j < columns; ++j) idle[j] = arcs[j].direction == 0;
  std::vector<Whole> whole_supply;
  whole_supply.reserve(supply.size());
  for (const double each : supply) whole_supply.push_back(std::llround(each * per_volume));

  NetworkSimplex simplex(std::move(arcs), whole_supply, Whole{1} << 59);
  if (!simplex.run(budget)) return std::nullopt;

  Basis basis(columns + program.rows.size(), Standing::kBasic);
  for (std::size_t a = 0; a < simplex.arcs().size(); ++a) {
    const Whole direction = a < columns && idle[a] ? 1 : simplex.arcs()[a].direction;
    if (direction != 0) basis[a] = direction > 0 ? Standing::kAtLow : Standing::kAtHigh;
  }
  return basis;
}

}  // namespace gsa_res
