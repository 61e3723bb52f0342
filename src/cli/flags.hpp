#pragma once

#include "cli/commands.hpp"

namespace gsa_res::cli {

using Command = int (*)(const Arguments&);

// Fills `arguments` and returns the command to run, or null after printing help or the version.
// Throws InputError for bad usage.
[[nodiscard]] Command parse_flags(int argc, const char* const* argv, Arguments& arguments);

}  // namespace gsa_res::cli
