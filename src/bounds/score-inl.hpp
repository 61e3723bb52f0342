// The rules of model/physics.hpp across vector lanes, for the reservoir whose storages the
// workspace holds. Highway includes this file once for each instruction set.
#if defined(GSA_RES_SCORE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GSA_RES_SCORE_INL
#undef GSA_RES_SCORE_INL
#else
#define GSA_RES_SCORE_INL
#endif

#include "bounds/lanes-inl.hpp"
#include "bounds/plan.hpp"

HWY_BEFORE_NAMESPACE();
namespace gsa_res::HWY_NAMESPACE {

// What period t has to share out, from a starting storage.
HWY_INLINE Vec available(const ReservoirPlan& plan, std::size_t t, Vec start, Vec inflow) {
  const Vec water = hn::Add(start, inflow);
  if (plan.reservoir->evaporation.empty()) return water;
  return hn::NegMulAdd(all(plan.reservoir->evaporation[t]), look_up(plan.area, start).value, water);
}

HWY_INLINE void add_energy(const ReservoirPlan& plan, const Hydropower& plant,
                           const Lanes<double>* flow, Workspace& work) {
  for (std::size_t v = 0; v < kVectors; ++v) {
    Vec objective = load(work.objective, v);
    Vec level = look_up(plan.level, all(plan.reservoir->storage.initial)).value;
    for (std::size_t t = 0; t < work.periods; ++t) {
      const Vec next = look_up(plan.level, load(work.storage[t], v)).value;
      const Vec fall =
          hn::Max(hn::MulAdd(hn::Add(level, next), all(0.5), all(-plant.tailwater)), all(0));
      const Vec energy = hn::Mul(hn::Mul(all(plant.mwh_per_volume_head), fall), load(flow[t], v));
      objective =
          hn::MulAdd(all(plant.price[t]), hn::Min(energy, all(plant.max_energy[t])), objective);
      level = next;
    }
    store(objective, work.objective, v);
  }
}

HWY_INLINE void subtract_shortage(const Demand& demand, const Lanes<double>* flow,
                                  Workspace& work) {
  for (std::size_t v = 0; v < kVectors; ++v) {
    Vec objective = load(work.objective, v);
    for (std::size_t t = 0; t < work.periods; ++t) {
      Vec miss = hn::Sub(all(demand.target[t]), load(flow[t], v));
      miss = demand.two_sided ? hn::Abs(miss) : hn::Max(miss, all(0));
      if (demand.exponent == 2) miss = hn::Mul(miss, miss);
      objective = hn::NegMulAdd(all(demand.weight[t]), miss, objective);
    }
    store(objective, work.objective, v);
  }
}

HWY_INLINE void add_terms(const ReservoirPlan& plan, Workspace& work) {
  for (const OutletPlan& each : plan.outlets) {
    const Outlet& outlet = *each.outlet;
    if (outlet.hydropower) add_energy(plan, *outlet.hydropower, work.row(each.number), work);
    if (outlet.demand) subtract_shortage(*outlet.demand, work.row(each.number), work);
  }
}

HWY_INLINE Vec weighted_excess(Vec value, Interval limits, PenaltyWeights weights) {
  const Vec below = hn::Mul(hn::Sub(all(limits.low), value), all(weights.low));
  const Vec above = hn::Mul(hn::Sub(value, all(limits.high)), all(weights.high));
  return hn::Max(hn::Max(below, above), all(0));
}

// Diversions and spills are always within their limits, so storage and release are all there is.
HWY_INLINE void add_violation(const ReservoirPlan& plan, Workspace& work) {
  const OutletPlan& release = plan.outlets.front();
  const Lanes<double>* flow = work.row(release.number);
  for (std::size_t v = 0; v < kVectors; ++v) {
    Vec sum = load(work.violation, v);
    for (std::size_t t = 0; t < work.periods; ++t) {
      const Vec stored =
          weighted_excess(load(work.storage[t], v), plan.limits[t].storage, plan.weights[t]);
      const Vec released =
          weighted_excess(load(flow[t], v), release.periods[t].limits, release.weights[t]);
      sum = hn::Add(sum, hn::Add(stored, released));
    }
    store(sum, work.violation, v);
  }
}

}  // namespace gsa_res::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
