// A bound strategy decides how far an agent's wishes are narrowed before they become a schedule.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "gsa_res/gsa/problem.hpp"
#include "gsa_res/model/system.hpp"

namespace gsa_res {

enum class Form {
  kReleases,  // the paper's form I
  kStorages,  // form II
};

[[nodiscard]] constexpr std::string_view to_string(Form form) {
  return form == Form::kReleases ? "I" : "II";
}

struct PeriodLimits {
  Interval storage;  // at the end of the period, with the final target
  Interval outflow;  // by the spill and all outlets but pumps, with ratings at their best
};

class CurveTable;

// One reservoir as a block of agents finds it, once all that lies upstream is decided. Each span
// has an element for each period.
struct Situation {
  const Reservoir& reservoir;
  std::span<const PeriodLimits> limits;
  std::span<const Lanes<double>> inflow;  // with what arrives, and less what pumps take
  const CurveTable* area = nullptr;       // for the built-in strategies
};

// For each period and agent, the storages that the period should end between.
struct Corridor {
  std::span<Lanes<double>> low;
  std::span<Lanes<double>> high;
};

// The decoder sets the pumps, and then goes through the reservoirs from upstream down. It asks the
// strategy for a corridor and then moves each variable, period by period, to the nearest value that
// ends the period inside it. Where none does, the variable takes the nearest end of its box and the
// agent is penalized. The decoder judges feasibility by the system's own limits, so a wrong
// corridor costs quality but never passes off an infeasible schedule.
//
// Several threads call one strategy at once. It should not allocate, and an agent's corridor must
// not depend on the other agents.
class BoundStrategy {
 public:
  virtual ~BoundStrategy() = default;

  // Results show this as their `algo`.
  [[nodiscard]] virtual std::string name() const = 0;

  // Fills all of `corridor` and returns true, or returns false to leave each variable in its box.
  virtual bool narrow(const Situation& situation, const Corridor& corridor) const = 0;

  // Whether an agent that is still infeasible is repaired instead of penalized.
  [[nodiscard]] virtual bool repairs() const { return false; }
};

struct NamedStrategy {
  std::string_view name;
  std::string_view summary;
  std::shared_ptr<const BoundStrategy> (*make)();
};

// UGSA, PCGSA and FCGSA, in that order.
[[nodiscard]] std::span<const NamedStrategy> builtin_strategies();

// Null if no built-in strategy has this lower-case name.
[[nodiscard]] std::shared_ptr<const BoundStrategy> make_strategy(std::string_view name);

}  // namespace gsa_res
