#pragma once

#include <string>

#include "gsa_res/io/system_file.hpp"
#include "gsa_res/model/schedule.hpp"

namespace gsa_res::cli {

struct LoadedSystem {
  SystemFile file;
  std::string origin;  // a sentence, if the system is a bundled one
};

// What --system names: standard input, a file, or else a bundled system. Prints the warnings.
[[nodiscard]] LoadedSystem load_system(const std::string& name);

// Prints the warnings.
[[nodiscard]] Schedule load_schedule(const System& system, const std::string& path);

}  // namespace gsa_res::cli
