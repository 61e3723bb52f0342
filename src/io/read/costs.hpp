// The demands and floods that an outlet and a storage both take.
#pragma once

#include "io/read/series.hpp"

namespace gsa_res::read {

// `threshold` is the kind of series that the target, or the flood's `above`, is.
[[nodiscard]] std::optional<Demand> read_demand(const Field& field, const SeriesKind& threshold,
                                                Context& context);
[[nodiscard]] std::optional<Flood> read_flood(const Field& field, SeriesKind threshold,
                                              Context& context);

}  // namespace gsa_res::read
