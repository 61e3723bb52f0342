// The vector form of the augmenting paths in rules/allocation.cpp, function for function, for one
// trace. Each lane has its own record of the nodes that it has visited, so no lane affects another.
// Highway includes this file once for each instruction set.
#if defined(GSA_RES_PATHS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GSA_RES_PATHS_INL
#undef GSA_RES_PATHS_INL
#else
#define GSA_RES_PATHS_INL
#endif

#include "rules/allocation.hpp"
#include "rules/traces-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gsa_res::HWY_NAMESPACE::traces {

class Paths {
 public:
  Paths(const KernelPlan& plan, KernelWorkspace& work) : plan_(plan), work_(work), slots_(work) {
    forget_visits();
  }

  // The outlets of the node have their requests, but only its pumps have flows.
  HWY_NOINLINE void gather(std::uint32_t k, const float* row) {
    const KernelNode& node = begin(k, row);
    for (trace_ = 0; trace_ < kTraces; ++trace_) {
      Vec due = hn::Zero(kF);
      Vec least = due;
      for (const KernelArc& arc : outlets(node)) {
        if (arc.pump) continue;
        due = hn::Add(due, get(arc.due));
        least = hn::Add(least, get(arc.low));
      }
      call_ = true;
      if (!any_above(hn::Sub(due, spare(node)), node.tolerance / 4)) continue;
      stop_pumps(k, due, false);
      fetch(k, due);
      call_ = false;
      fetch(k, least);
      stop_pumps(k, least, true);
      for (const KernelArc& arc : outlets(node)) {
        if (arc.pump)
          move(arc, hn::Neg(up_to(noticed(node, hn::Neg(get(node.water))), get(arc.flow))));
      }
    }
  }

  // Takes back what pumps have lifted into a node that is too full.
  HWY_NOINLINE void stop_filling(std::uint32_t k, const float* row) {
    const KernelNode& node = begin(k, row);
    for (trace_ = 0; trace_ < kTraces; ++trace_) {
      for (const std::uint32_t a : node.arriving) {
        const KernelArc& arc = plan_.arcs[a];
        if (!arc.pump || had_turn(arc.from)) continue;
        const Vec excess = hn::Div(hn::Neg(room(node)), fixed(arc.share));
        move(arc, hn::Neg(up_to(excess, hn::Sub(get(arc.flow), get(arc.due)))));
      }
    }
  }

  // Finds a way within the limits for the surplus of a node that has no spillway.
  HWY_NOINLINE void make_room(std::uint32_t k, const float* row) {
    const KernelNode& node = begin(k, row);
    for (trace_ = 0; trace_ < kTraces; ++trace_) {
      Vec amount = hn::Neg(room(node));
      for (int round = 0; goes_on(node, round, amount); ++round) {
        amount = rest(node, amount, find_room(k, amount));
      }
    }
  }

 private:
  // Searches are counted in single precision, which is exact up to here.
  static constexpr float kMostSearches = 1 << 23;

  void forget_visits() {
    std::ranges::fill(work_.visited, Lanes<float>{});
    search_ = 0;
  }

  const KernelNode& begin(std::uint32_t k, const float* row) {
    row_ = row;
    turn_ = plan_.nodes[k].turn;
    return plan_.nodes[k];
  }

  [[nodiscard]] std::span<const KernelArc> outlets(const KernelNode& node) const {
    return {plan_.arcs.data() + node.first_arc, plan_.arcs.data() + node.end_arc};
  }
  [[nodiscard]] bool had_turn(std::uint32_t k) const { return plan_.nodes[k].turn <= turn_; }
  [[nodiscard]] bool is_open(const KernelArc& arc) const {
    return arc.to == kAbsent || !had_turn(arc.to);
  }

  [[nodiscard]] HWY_INLINE Vec get(Slot slot) const {
    return hn::Load(kF, slots_.at(slot, trace_));
  }
  [[nodiscard]] HWY_INLINE Vec fixed(Column column) const { return hn::Set(kF, row_[column]); }
  HWY_INLINE void add(Slot slot, Vec x) const {
    hn::Store(hn::Add(get(slot), x), kF, slots_.at(slot, trace_));
  }
  static HWY_INLINE Vec up_to(Vec amount, Vec available) {
    return hn::Max(hn::Min(amount, available), hn::Zero(kF));
  }
  [[nodiscard]] HWY_INLINE Vec spare(const KernelNode& node) const {
    return hn::Sub(get(node.water), fixed(call_ ? node.reserve : node.min));
  }
  [[nodiscard]] HWY_INLINE Vec room(const KernelNode& node) const {
    return hn::Sub(fixed(node.max), get(node.water));
  }

  HWY_INLINE void move(const KernelArc& arc, Vec amount) const {
    add(arc.flow, amount);
    add(plan_.nodes[arc.from].water, hn::Neg(amount));
    if (arc.to != kAbsent) add(plan_.nodes[arc.to].water, hn::Mul(fixed(arc.share), amount));
  }

  // Callers skip a search if no lane wants half of this, so a lane does the same beside any other.
  static HWY_INLINE Vec noticed(const KernelNode& node, Vec amount) {
    return hn::IfThenElseZero(hn::Gt(amount, hn::Set(kF, node.tolerance / 2)), amount);
  }

  // Drops the lanes that want next to nothing, and begins a search if any are left.
  HWY_INLINE bool goes_on(const KernelNode& node, int round, Vec& amount) {
    amount = noticed(node, amount);
    if (round == kMostPathRounds || !any_above(amount, 0)) return false;
    if (search_ == kMostSearches) forget_visits();
    ++search_;
    return true;
  }

  static HWY_INLINE Vec rest(const KernelNode& node, Vec amount, Vec found) {
    return hn::IfThenElseZero(hn::Gt(found, hn::Set(kF, node.tolerance / 16)),
                              hn::Sub(amount, found));
  }

  // Leaves the amounts of the lanes that are new to the node, and returns whether there are any.
  HWY_INLINE bool visit(std::uint32_t k, Vec& amount) {
    float* const mark = work_.visited[k].data();
    const Vec before = hn::Load(kF, mark);
    const Vec now = hn::Set(kF, search_);
    const auto fresh =
        hn::And(hn::Gt(amount, hn::Set(kF, plan_.nodes[k].tolerance / 2)), hn::Lt(before, now));
    amount = hn::IfThenElseZero(fresh, amount);
    hn::Store(hn::IfThenElse(fresh, now, before), kF, mark);
    return !hn::AllFalse(kF, fresh);
  }

  void fetch(std::uint32_t k, Vec outflow) {
    const KernelNode& node = plan_.nodes[k];
    Vec amount = hn::Sub(outflow, spare(node));
    for (int round = 0; goes_on(node, round, amount); ++round) {
      amount = rest(node, amount, find_water(k, amount, hn::Zero(kF)));
    }
  }

  void stop_pumps(std::uint32_t k, Vec outflow, bool to_zero) {
    const KernelNode& node = plan_.nodes[k];
    for (const KernelArc& arc : outlets(node)) {
      if (!arc.pump) continue;
      Vec amount = hn::Sub(outflow, spare(node));
      for (int round = 0; goes_on(node, round, amount); ++round) {
        visit(k, amount);
        amount =
            rest(node, amount, cut_outflow(arc, amount, to_zero ? hn::Zero(kF) : get(arc.due)));
      }
    }
  }

  // No more than `stored` may come from the node's own storage.
  HWY_NOINLINE Vec find_water(std::uint32_t k, Vec amount, Vec stored) {
    if (!visit(k, amount)) return amount;
    const KernelNode& node = plan_.nodes[k];
    const KernelArc& river = plan_.arcs[node.first_arc];
    Vec found = cut_outflow(river, amount, get(river.wish));
    if (river.spillway) {
      const Vec over = hn::Sub(get(river.flow), get(river.high));
      stored = hn::IfThenZeroElse(hn::Gt(over, hn::Set(kF, node.tolerance)), stored);
    }
    found =
        hn::Add(found, up_to(hn::Min(hn::Sub(amount, found), stored), hn::Sub(spare(node), found)));
    if (!any_above(hn::Sub(amount, found), 0)) return found;
    for (const std::uint32_t a : node.arriving) {
      found = hn::Add(found, raise_inflow(plan_.arcs[a], hn::Sub(amount, found)));
    }
    for (std::uint32_t a = node.end_arc; a-- > node.first_arc;) {
      const KernelArc& arc = plan_.arcs[a];
      found =
          hn::Add(found, cut_outflow(arc, hn::Sub(amount, found), get(call_ ? arc.wish : arc.low)));
    }
    return found;
  }

  HWY_NOINLINE Vec find_room(std::uint32_t k, Vec amount) {
    if (!visit(k, amount)) return amount;
    const KernelNode& node = plan_.nodes[k];
    Vec found = up_to(amount, room(node));
    found = hn::Add(found, raise_outflow(plan_.arcs[node.first_arc], hn::Sub(amount, found)));
    for (const std::uint32_t a : node.arriving) {
      found = hn::Add(found, cut_inflow(plan_.arcs[a], hn::Sub(amount, found)));
    }
    for (const KernelArc& arc : outlets(node).subspan(1)) {
      found = hn::Add(found, raise_outflow(arc, hn::Sub(amount, found)));
    }
    return found;
  }

  HWY_INLINE Vec cut_outflow(const KernelArc& arc, Vec amount, Vec least) {
    Vec cut = up_to(amount, hn::Sub(get(arc.flow), least));
    if (!any_above(cut, 0)) return cut;
    if (!is_open(arc)) {
      const Vec lost = hn::Mul(cut, fixed(arc.share));
      cut = hn::Div(find_water(arc.to, lost, lost), fixed(arc.share));
    }
    move(arc, hn::Neg(cut));
    return cut;
  }

  HWY_INLINE Vec raise_inflow(const KernelArc& arc, Vec amount) {
    const KernelNode& source = plan_.nodes[arc.from];
    const Vec wanted = hn::Max(hn::Div(amount, fixed(arc.share)), hn::Zero(kF));
    const Vec headroom = hn::Sub(get(arc.high), get(arc.flow));
    Vec rise = up_to(wanted, headroom);
    Vec stored = rise;
    if (arc.spillway) {
      const auto over = hn::Le(hn::Max(headroom, room(source)), hn::Set(kF, source.tolerance));
      rise = hn::IfThenElse(over, wanted, rise);
      stored = hn::IfThenZeroElse(over, stored);
    }
    if (had_turn(arc.from)) rise = find_water(arc.from, rise, stored);
    move(arc, rise);
    return hn::Mul(rise, fixed(arc.share));
  }

  HWY_INLINE Vec raise_outflow(const KernelArc& arc, Vec amount) {
    Vec rise = up_to(amount, arc.spillway ? amount : hn::Sub(get(arc.high), get(arc.flow)));
    if (!is_open(arc)) {
      rise = hn::Div(find_room(arc.to, hn::Mul(rise, fixed(arc.share))), fixed(arc.share));
    }
    move(arc, rise);
    return rise;
  }

  HWY_INLINE Vec cut_inflow(const KernelArc& arc, Vec amount) {
    Vec cut = up_to(hn::Div(amount, fixed(arc.share)), hn::Sub(get(arc.flow), get(arc.low)));
    if (had_turn(arc.from)) cut = find_room(arc.from, cut);
    move(arc, hn::Neg(cut));
    return hn::Mul(cut, fixed(arc.share));
  }

  const KernelPlan& plan_;
  KernelWorkspace& work_;
  Slots slots_;
  const float* row_ = nullptr;
  std::uint32_t turn_ = 0;
  std::size_t trace_ = 0;
  bool call_ = true;
  float search_ = 0;
};

}  // namespace gsa_res::HWY_NAMESPACE::traces
HWY_AFTER_NAMESPACE();

#endif
