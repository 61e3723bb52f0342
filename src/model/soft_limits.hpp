#pragma once

#include "model/network.hpp"

namespace gsa_res {

// A guide curve or a flood threshold. It refers to its network.
struct SoftLimit {
  const Arc* arc = nullptr;
  const Valuation::Penalties* penalties = nullptr;
  std::string key;  // as in SoftLimitPerformance::limit
  bool with_spill = false;

  // What the limit applies to.
  [[nodiscard]] Series volumes(const Solution& solution) const;
};

// Every penalty but the demands of outlets, which have indicators of their own.
[[nodiscard]] std::vector<SoftLimit> soft_limits(const Network& network);

}  // namespace gsa_res
