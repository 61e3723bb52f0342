#pragma once

#include "model/network.hpp"

namespace gsa_res {

// For each arc, storage included, its volume in each period.
using Volumes = std::vector<Series>;

[[nodiscard]] Volumes volumes_of(const Network& network, const Solution& solution);
[[nodiscard]] Schedule schedule_of(const Network& network, Volumes volumes);

// Where a linear program should be most accurate, and how far from there it may go.
struct LinearizationPoint {
  // Starts at the thresholds of the squared penalties, with wide pieces and no limit on a step.
  explicit LinearizationPoint(const Network& of);

  void set_trust(double share) {
    for (Series& each : trust) std::ranges::fill(each, share);
  }

  // Moves to `next`. The pieces around a volume that moved little get narrower.
  void follow(Volumes next);

  // The volume that the squares kept under this arc apply to. That is the arc's own, but a flood
  // on a release and its spill together is kept under the spill.
  [[nodiscard]] double valued_volume(const Volumes& of, const Arc& arc, std::size_t t) const;

  // The storages that node k may move to at the end of period t, within its implied bounds.
  [[nodiscard]] Interval region(std::size_t k, std::size_t t, Interval implied) const;

  const Network& network;
  Volumes volume;
  std::vector<Series> width;  // by arc: of the pieces next to the volume; empty without squares
  std::vector<Series> trust;  // by node: how far each storage may move, as a share of its range
};

}  // namespace gsa_res
