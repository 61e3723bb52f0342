#pragma once

#include <atomic>

namespace gsa_res::cli {

// Makes a closed pipe and a file size limit errors of the write instead of the end of the process.
void survive_failed_writes();

// From now on, SIGINT and SIGTERM set the returned flag.
const std::atomic<bool>* catch_interrupts();

// 128 plus the number of the signal that was caught.
int interrupt_exit_code();

}  // namespace gsa_res::cli
