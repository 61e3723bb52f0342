#pragma once

#include "gsa/driver.hpp"
#include "gsa/random.hpp"

namespace gsa_res {

// The last stage of the tuned search, which goes on to the end of `driver`. Each agent differs from
// the best point in a few coordinates, so that a slight gain is not lost among many other changes.
// `blocks` is scratch space for the agents.
void probe(Driver& driver, std::span<const std::span<Lanes<float>>> blocks,
           const std::vector<float>& limit, std::size_t series_length, KeySource& keys);

}  // namespace gsa_res
