#pragma once

#include "io/read/context.hpp"
#include "io/read/levels.hpp"

namespace gsa_res::read {

// What a series measures, which decides the units that it takes and how finer rows are gathered.
enum class Quantity {
  kFlow,     // a volume in each period, or a rate
  kStorage,  // a volume at the end of each period
  kDepth,    // in each period; comes out as a volume for each unit of area
  kPlain,    // a price, a weight, a share or a power
};

struct SeriesKind {
  Quantity quantity = Quantity::kFlow;
  bool open_ended = false;           // null means no limit
  std::optional<std::size_t> delay;  // the series covers only so many periods
  const Levels* levels = nullptr;    // for a storage, which may be given as a level
  Levels::Take take = Levels::Take::kLeast;
};

inline constexpr SeriesKind kPlainSeries{Quantity::kPlain};

// A value for each period in the system's units. Empty if `field` is absent, or could not be read
// and is then in doubt.
[[nodiscard]] Series read_series(const Field& field, const SeriesKind& kind, Context& context);

// The same for the inflow of reservoir k. If that has `members`, they go into the context's
// ensemble, and the first is returned.
[[nodiscard]] Series read_inflow(const Field& field, std::size_t k, Context& context);

// For each period, the volume that one of `field`'s `unit` of flow stands for. Nothing after a
// mistake.
[[nodiscard]] std::optional<Series> read_flow_unit(const Field& field, Context& context);

}  // namespace gsa_res::read
