// Makes any schedule feasible by rerouting as little water as its violations ask for.
//
// The reservoirs at each period are the nodes of a flow network, joined by outlets and by the
// storage carried from one period to the next. Going forward in time, each surplus or lack of
// water is pushed along the shortest paths that have room, up or down the river and back in time.
// The objective plays no part. Without evaporation that varies with storage this is a maximum flow
// computation, so it succeeds on every feasible system, and a failure is a proof of infeasibility.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "gsa_res/model/conflict.hpp"
#include "gsa_res/model/schedule.hpp"

namespace gsa_res {

// Where a repair got stuck: a set of nodes that water can neither leave nor do without.
struct Impasse {
  std::size_t reservoir = 0;
  std::size_t period = 0;
  double surplus = 0;                // negative for a lack of water
  std::vector<BindingLimit> limits;  // all that fence the set in
  bool contradictory = false;        // the final target lies outside the storage limits
};

// Serves one thread, and allocates only when it is made or asked for impasses.
class Repairer {
 public:
  // A long repair asks `halt` now and then, and fails if that says so.
  explicit Repairer(const System& system, std::function<bool()> halt = {});

  // Returns whether `schedule` is now feasible. With `impasses`, it adds or removes water where it
  // gets stuck and goes on, and lists the first place for each separate group of reservoirs.
  bool repair(Schedule& schedule, std::vector<Impasse>* impasses = nullptr);

  [[nodiscard]] bool halted() const { return halted_; }  // in the last repair

 private:
  static constexpr std::uint32_t kOutside = UINT32_MAX;
  enum class Kind : std::uint8_t { kOutlet, kSpill, kStorage };

  // An outlet, a spill or a reservoir's storage, through all periods.
  struct Arc {
    Kind kind = Kind::kOutlet;
    std::uint32_t from = 0;
    std::uint32_t to = kOutside;
    std::uint32_t outlet = 0;
    std::uint32_t delay = 0;
    const double* low = nullptr;
    const double* high = nullptr;
    double* flow = nullptr;
  };
  struct Node {
    std::uint32_t reservoir = 0;
    std::uint32_t period = 0;
  };
  struct End {
    std::uint32_t arc = 0;
    bool leaving = false;
  };
  // One arc in one period, crossed on the way to `node`.
  struct Step {
    Node node;
    End end;
    std::uint32_t period = 0;
    std::uint32_t previous = 0;  // in `reached_`
  };

  void bind(Schedule& schedule);
  bool sweep(std::vector<Impasse>* impasses);
  void balance(std::uint32_t k, std::uint32_t t);
  double mend(Node node);
  double push(Node node, double sign, double amount);
  double augment(const Step& last, double sign, double amount, bool& blocked);
  [[nodiscard]] bool cross(Node node, End end, std::uint32_t now, Step& step) const;
  [[nodiscard]] double room(const Step& step, double sign) const;
  [[nodiscard]] std::uint32_t& visit(Node node);
  void record(Node node, double surplus, std::vector<Impasse>& impasses);

  const System& system_;
  std::function<bool()> halt_;
  std::size_t nodes_searched_ = 0;  // in this repair, since `halt_` was last asked
  bool halted_ = false;
  bool evaporates_ = false;
  double crumb_ = 0;  // to the node at hand, room of less than this is rounding
  Series zero_;
  Series unlimited_;
  std::vector<Series> storage_;
  std::vector<Series> low_;
  std::vector<Series> high_;
  std::vector<Arc> arcs_;
  std::vector<std::vector<End>> ends_;  // of each reservoir
  std::vector<Step> reached_;
  std::vector<std::uint32_t> visited_;  // the last search that reached each node
  std::uint32_t search_ = 0;
  bool moved_ = false;
};

}  // namespace gsa_res
