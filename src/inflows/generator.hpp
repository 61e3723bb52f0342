// Synthetic inflows that resemble a record.
//
// Each site's mean flow in a month becomes a normal score by its rank among that calendar month's.
// A periodic first-order autoregression of the scores leaves residuals. A synthetic residual is the
// sum of several streams that run through those of the record, each with a random sign, and that
// jump to another year now and then. The sum is nearly normal, and has the record's covariance
// between sites and at every lag, fading over some years. The record's quantiles, extended at both
// ends, turn the scores back into flows. At finer steps a month takes its pattern from a month of
// the record that was about as wet.
#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <span>

#include "gsa_res/model/ensemble.hpp"
#include "model/seasons.hpp"

namespace gsa_res {

// The reservoirs that have any inflow in `record`.
[[nodiscard]] std::vector<std::size_t> inflow_sites(const System& system, const Ensemble& record);

// Whether so many members of this horizon give each month at least twice.
[[nodiscard]] bool is_record(const System& system, std::size_t members);

// Throws InputError, which says what `purpose` needs, unless there is a calendar and such a record.
void require_record(const System& system, std::size_t members, std::string_view purpose);

class InflowGenerator {
 public:
  // The system needs a calendar, and `record` one or more members. Both must outlive this.
  InflowGenerator(const System& system, const Ensemble& record);

  // A series for each site, through `spans` in turn. Their months must be in the system's horizon.
  [[nodiscard]] Member generate(std::span<const MonthSpan> spans, std::uint64_t seed) const;

 private:
  // One month of one member of the record, with a value for each site.
  struct Observed {
    const Member* member = nullptr;
    MonthSpan span;
    bool follows = false;  // it comes straight after the one before it in `observed_`
    Series mean;
    Series score;
    Series residual;
  };

  // What is known of one calendar month.
  struct Season {
    std::vector<std::size_t> observed;
    Series persistence;            // for each site, the weight of the month before
    std::vector<Curve> quantiles;  // for each site, from score to mean flow
  };

  struct Stream {
    std::size_t at = 0;  // in `observed_`
    double sign = 0;     // 0 before its first month
  };

  void observe(const Ensemble& record);
  void fit_quantiles(Season& season);
  void fit_scores();
  void fit_persistence(Season& season);

  void advance(Stream& stream, std::size_t month, std::mt19937_64& random) const;
  [[nodiscard]] const Observed& pick_pattern(const Season& season, const Series& scores,
                                             std::mt19937_64& random) const;

  const System& system_;
  std::vector<std::size_t> sites_;
  std::vector<Observed> observed_;
  std::array<Season, kMonthsInYear> seasons_;
  bool whole_months_ = true;  // no month has more than one period
};

}  // namespace gsa_res
