#include "cli/signals.hpp"

#include <csignal>

namespace gsa_res::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<int> caught = 0;

// A repeated signal does no more than the first: `timeout` and batch systems send theirs twice.
extern "C" void on_signal(int number) {
  caught = number;
  interrupted = true;
}

}  // namespace

void survive_failed_writes() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>* catch_interrupts() {
  struct sigaction action = {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return &interrupted;
}

int interrupt_exit_code() { return 128 + caught; }

}  // namespace gsa_res::cli
