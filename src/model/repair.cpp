#include "gsa_res/model/repair.hpp"

#include <utility>

#include "model/arguments.hpp"
#include "model/flow_repair.hpp"

namespace gsa_res {

Repairer::Repairer(const System& system, std::function<bool()> halt)
    : system_(system), repair_(std::make_unique<FlowRepair>(system, std::move(halt))) {}

Repairer::Repairer(const Repairer& other) : Repairer(other.system_, other.repair_->halt()) {}

Repairer::Repairer(Repairer&& other) noexcept = default;

Repairer::~Repairer() = default;

bool Repairer::repair(Schedule& schedule, std::vector<Impasse>* impasses) {
  require_shape(system_, schedule);
  return repair_->repair(schedule, impasses);
}

bool Repairer::halted() const { return repair_->halted(); }

}  // namespace gsa_res
