// Makes any schedule feasible by rerouting as little water as its violations ask for.
//
// The reservoirs at each period are the nodes of a flow network, joined by outlets and by the
// storage carried from one period to the next. Going forward in time, each surplus or lack of
// water is pushed along the shortest paths that have room, up or down the river and back in time.
// The objective plays no part. Without losses, ratings or evaporation that varies with storage this
// is a maximum flow computation, so it succeeds on every feasible system, and a failure is a proof
// of infeasibility. With them it may fail where a schedule exists.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "gsa_res/model/conflict.hpp"
#include "gsa_res/model/schedule.hpp"

namespace gsa_res {

// Where a repair got stuck: a set of nodes that water can neither leave nor do without.
struct Impasse {
  std::size_t reservoir = 0;
  std::size_t period = 0;
  double surplus = 0;                // negative for a lack of water
  std::vector<BindingLimit> limits;  // those of the cut around the set
  // Two limits exclude each other whatever the water: a final target and the storage limits, or a
  // minimum flow and the rating at the initial storage. `surplus` is then minus the gap.
  bool contradictory = false;
};

class FlowRepair;

// Serves one thread, and allocates only when it is made or asked for impasses. The system must
// outlive it.
class Repairer {
 public:
  // A long repair asks `halt` now and then, and fails if that says so.
  explicit Repairer(const System& system, std::function<bool()> halt = {});
  Repairer(const Repairer& other);
  Repairer(Repairer&& other) noexcept;
  ~Repairer();

  // Returns whether `schedule` is now feasible. With `impasses`, it adds or removes water where it
  // gets stuck and goes on, and lists those places in the first such period of each basin.
  // Throws InputError for a schedule of another shape than the system.
  bool repair(Schedule& schedule, std::vector<Impasse>* impasses = nullptr);

  [[nodiscard]] bool halted() const;  // in the last repair

 private:
  const System& system_;
  std::unique_ptr<FlowRepair> repair_;
};

}  // namespace gsa_res
