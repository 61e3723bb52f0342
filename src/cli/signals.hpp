#pragma once

#include <atomic>

namespace gsa_res::cli {

// Makes a closed pipe and a file size limit errors of the write instead of the end of the process.
void survive_failed_writes();

// From now on, SIGINT, SIGTERM and SIGHUP set the returned flag, and a second one ends the process
// within a second, whatever it waits for. SIGHUP stays ignored if it was, as under nohup.
const std::atomic<bool>* catch_interrupts();

// 128 plus the number of the first signal that was caught.
int interrupt_exit_code();

// Dies of SIGINT if Ctrl-C was typed, and otherwise returns. A shell stops a loop only for a
// command that died of the signal, and takes an exit code to mean that the command dealt with it.
void die_if_ctrl_c();

}  // namespace gsa_res::cli
