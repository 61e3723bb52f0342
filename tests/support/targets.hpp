#pragma once

#include "gsa/vector_setup.hpp"

#include <hwy/targets.h>

#include <string>

namespace gsa_res::test {

struct Target {
  std::string name;
  bool fused = false;  // has a multiply-add with one rounding
};

// Calls `action` with each instruction set that was built and that this machine can run in force.
template <typename Action>
void for_each_target(const Action& action) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } restore;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    const std::string name = hwy::TargetName(target);
    action(Target{name, name.starts_with("AVX") || name.starts_with("NEON") || name == "Neon"});
  }
}

inline int fused_targets() {
  int count = 0;
  for_each_target([&](const Target& target) { count += target.fused ? 1 : 0; });
  return count;
}

}  // namespace gsa_res::test
