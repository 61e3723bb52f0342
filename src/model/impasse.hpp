#pragma once

#include "gsa_res/model/conflict.hpp"

namespace gsa_res {

// Adds a limit of reservoir k in period t, or widens its range of periods if it is there already.
void add_limit(std::vector<BindingLimit>& limits, std::size_t k, const std::string& key,
               std::size_t t);

}  // namespace gsa_res
