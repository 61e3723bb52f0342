#pragma once

#include <vector>

#include "model/implied_bounds.hpp"

namespace gsa_res {

// An upper bound on what one reservoir gains in one period from a net outflow: all that it lets out
// less what it buys from upstream, shared at best between its outlets, and with each unit charged
// at the reservoir's own price. The bound is the least of some straight lines.
class OutflowValue {
 public:
  OutflowValue(const Network& network, std::size_t k, std::size_t t, const ImpliedBounds& bounds,
               const std::vector<Series>& prices);

  // The mean of the starting and ending level is at most `level`.
  void set_level(double level);

  // Over a range of net outflows; minus infinity if none is possible. Between two calls of
  // set_level, it is fastest and tightest if the ranges rise.
  [[nodiscard]] double most(Interval outflow);

 private:
  // An outlet, the spill, or as a negative flow what arrives from other reservoirs.
  struct Way {
    Interval flow;
    Value own;  // with the prices of water, but without the plant
    const Hydropower* plant = nullptr;
    Value value;  // with the plant, at the level that was set
  };
  struct Tangent {
    double slope = 0;
    double constant = 0;
  };

  void add_slopes(const Way& way);

  std::size_t t_;
  double lowest_level_;
  double tolerance_;
  Interval possible_;
  std::vector<Way> ways_;
  std::vector<Tangent> lines_;  // by falling slope
  std::size_t line_ = 0;
};

}  // namespace gsa_res
