// Sixteen hexadecimal digits that tell inputs apart. They guard against accidents, not forgery,
// and are stored in results, so the same input must keep the same digits in every release.
#pragma once

#include <string>

#include "gsa_res/model/ensemble.hpp"
#include "gsa_res/model/schedule.hpp"

namespace gsa_res {

// Covers all that a result shows or depends on, however the file spelt it.
[[nodiscard]] std::string fingerprint(const System& system);

[[nodiscard]] std::string fingerprint(const Schedule& schedule);

// With an empty ensemble, that of the system.
[[nodiscard]] std::string fingerprint(const System& system, const Ensemble& ensemble);

}  // namespace gsa_res
