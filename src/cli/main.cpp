#include <exception>
#include <new>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "cli/signals.hpp"

namespace gsa_res::cli {
namespace {

// One linear program after another frees and takes the same large blocks. By default glibc returns
// them to the system each time, and faulting them in again costs a tenth of the run.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

int run_command(int argc, char** argv) {
  try {
    Arguments arguments;
    const Command command = parse_flags(argc, argv, arguments);
    return command != nullptr ? command(arguments) : kSuccess;
  } catch (const InputError& error) {
    tell("error", error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    tell("error", "out of memory; this input needs more than the process may use");
  } catch (const std::exception& error) {
    tell("error", error.what());
  }
  return kFailure;
}

}  // namespace
}  // namespace gsa_res::cli

int main(int argc, char** argv) {
  using namespace gsa_res::cli;
  keep_freed_memory();
  survive_failed_writes();
  const int code = run_command(argc, argv);
  die_if_ctrl_c();
  return code;
}
