#pragma once

#include "io/read/context.hpp"

namespace gsa_res::read {

// What a series measures, which decides the units that it takes and how finer rows are gathered.
enum class Quantity {
  kFlow,     // a volume in each period, or a rate
  kStorage,  // a volume at the end of each period
  kDepth,    // in each period; comes out as a volume for each unit of area
  kPlain,    // a price or a weight
};

struct SeriesKind {
  Quantity quantity = Quantity::kFlow;
  bool open_ended = false;           // null means no limit
  std::optional<std::size_t> delay;  // the series covers only so many periods
};

// A value for each period in the system's units. Empty if `field` is absent, or could not be read
// and is then in doubt.
[[nodiscard]] Series read_series(const Field& field, const SeriesKind& kind, Context& context);

}  // namespace gsa_res::read
