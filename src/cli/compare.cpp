#include "gsa_res/io/compare.hpp"

#include "cli/commands.hpp"
#include "cli/console.hpp"

namespace gsa_res::cli {

int compare_command(const Arguments& arguments) {
  const Comparison comparison =
      compare_results({arguments.folders.begin(), arguments.folders.end()});
  print(render_comparison(comparison, arguments.format));
  if (comparison.groups.empty()) throw InputError("compare", "found no finished result");
  return kSuccess;
}

}  // namespace gsa_res::cli
