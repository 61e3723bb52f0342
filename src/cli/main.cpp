#include <exception>
#include <new>

#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "cli/signals.hpp"

int main(int argc, char** argv) {
  using namespace gsa_res::cli;
  survive_failed_writes();
  try {
    Arguments arguments;
    const Command command = parse_flags(argc, argv, arguments);
    return command != nullptr ? command(arguments) : kSuccess;
  } catch (const gsa_res::InputError& error) {
    tell("error", error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    tell("error", "out of memory; this input needs more than the process may use");
  } catch (const std::exception& error) {
    tell("error", error.what());
  }
  return kFailure;
}
