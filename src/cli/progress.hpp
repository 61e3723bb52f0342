#pragma once

#include "gsa_res/solve/options.hpp"

namespace gsa_res::cli {

// One line on standard error, if that is a terminal, which is wiped when this ends.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet);
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  // `base`, with this line as its observer and with the signals of catch_interrupts() as its
  // interrupt.
  [[nodiscard]] Execution watch(Execution base);

 private:
  void show(const Progress& progress);

  bool enabled_;
  bool shown_ = false;
};

}  // namespace gsa_res::cli
