// The three bound strategies for one agent, written plainly. The vector kernels are held to this.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "gsa_res/bounds/strategy.hpp"
#include "gsa_res/model/schedule.hpp"

namespace gsa_res::reference {

enum class Strategy { kUgsa, kPcgsa, kFcgsa };

// Without FCGSA's repair. A release with a spill takes all that it can.
class Decoder {
 public:
  Decoder(const System& system, Strategy strategy, Form form);

  // `wishes` has a volume for each outlet and period, upstream first. With `draw`, it holds numbers
  // in [0, 1) that are turned into volumes in place; that is for plain reservoirs in form I.
  void decode(std::span<double> wishes, bool draw = false);

  Schedule schedule;
  double benefit = 0;

 private:
  void find_corridor(std::size_t k);
  double decide(std::size_t k, std::size_t t, double water, double* wishes, bool draw);

  const System& system_;
  Strategy strategy_;
  Form form_;
  Series inflow_;
  std::vector<Interval> corridor_;
};

}  // namespace gsa_res::reference
