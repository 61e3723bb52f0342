#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "gsa_res/io/system_file.hpp"

namespace gsa_res::cli {

int schema_command(const Arguments& /*arguments*/) {
  print(system_schema());
  return kSuccess;
}

}  // namespace gsa_res::cli
