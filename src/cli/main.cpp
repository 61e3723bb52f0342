#include <exception>
#include <new>

#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "cli/signals.hpp"

namespace gsa_res::cli {
namespace {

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
  survive_failed_writes();
  const int code = run_command(argc, argv);
  die_if_ctrl_c();
  return code;
}
