// A network of reservoirs. Volumes are in the system's one volume unit, and every series has a
// value for each period. Periods count from 0 here and from 1 wherever a user sees them.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "gsa_res/model/curve.hpp"
#include "gsa_res/model/error.hpp"

namespace gsa_res {

using Series = std::vector<double>;

inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

inline constexpr std::size_t kMaxPeriods = 1'000'000;
inline constexpr std::size_t kMaxReservoirs = 10'000;
inline constexpr std::size_t kMaxOutletPeriods = 10'000'000;
inline constexpr double kMaxMagnitude = 1e30;

struct Demand {
  Series target;
  Series weight;  // empty: 1
  int exponent = 2;
  bool two_sided = false;
};

struct Hydropower {
  double mwh_per_volume_head = 0;  // from one unit of volume that falls one unit of length
  double tailwater = 0;
  Series max_energy;  // MWh a period; empty: no limit
  Series price;       // empty: 1
};

struct Outlet {
  std::string name;               // of a diversion; a release is named "release"
  std::optional<std::size_t> to;  // index of the receiving reservoir
  Series min;                     // empty: 0
  Series max;                     // empty: no limit
  Series benefit;                 // empty: 0
  std::size_t delay = 0;
  Series in_transit;  // one value for each period of delay; empty: 0
  std::optional<Demand> demand;
  std::optional<Hydropower> hydropower;
};

struct FinalStorage {
  double volume = 0;
  bool exact = false;  // otherwise "at least"
};

struct Storage {
  double initial = 0;
  Series min;  // at the end of each period; empty: 0
  Series max;  // empty: no limit
  std::optional<FinalStorage> final;
};

struct Reservoir {
  std::string name;
  Series inflow;                // empty: 0
  bool junction = false;        // holds nothing: System sets its storage and limits to 0
  Storage storage;              // of a reservoir that is no junction
  std::vector<Outlet> outlets;  // the release, then the diversions; empty: a free release
  bool spill = false;           // spill travels with the release
  Curve level;
  Curve area;
  Series evaporation;  // volume lost for each unit of area; empty: none
};

// A system as its author wrote it, not yet checked.
struct SystemSpec {
  std::string name;
  std::string description;
  std::size_t periods = 0;
  std::vector<std::string> dates;  // ISO 8601 start of each period; empty without a calendar
  std::string volume_unit;         // labels for output; may be empty
  std::string length_unit;
  std::vector<Reservoir> reservoirs;
};

// Every mistake in `spec`. Safe on any input.
[[nodiscard]] std::vector<Mistake> find_mistakes(const SystemSpec& spec);

// How hard a system is to optimize.
enum class Shape {
  kLinear,     // a linear program
  kConvex,     // squared shortages as well
  kNonconvex,  // hydropower or evaporation that depends on storage
};

struct OutletId {
  std::size_t reservoir = 0;
  std::size_t outlet = 0;
};

// A valid system with its defaults filled in: no series is empty, `evaporation` apart.
// Reservoirs keep their author's order.
class System {
 public:
  // Throws InputError.
  explicit System(SystemSpec spec);

  [[nodiscard]] const SystemSpec& spec() const { return spec_; }
  [[nodiscard]] const std::string& name() const { return spec_.name; }
  [[nodiscard]] std::size_t periods() const { return spec_.periods; }
  [[nodiscard]] std::size_t size() const { return spec_.reservoirs.size(); }
  [[nodiscard]] const std::vector<Reservoir>& reservoirs() const { return spec_.reservoirs; }
  [[nodiscard]] const Reservoir& operator[](std::size_t k) const { return spec_.reservoirs[k]; }
  [[nodiscard]] const Outlet& operator[](OutletId id) const {
    return spec_.reservoirs[id.reservoir].outlets[id.outlet];
  }

  // Reservoir indices, each after all that feed it.
  [[nodiscard]] const std::vector<std::size_t>& upstream_first() const { return order_; }

  // The outlets that lead to reservoir k.
  [[nodiscard]] const std::vector<OutletId>& feeders(std::size_t k) const {
    return derived_[k].feeders;
  }

  // The limits on storage at the end of period t, with the final target folded into the last.
  // A target beyond the last period's limits leaves low above high: such a system is infeasible.
  [[nodiscard]] Interval storage_limits(std::size_t k, std::size_t t) const {
    return derived_[k].limits[t];
  }

  // Local inflow, plus the water that was in transit to k when the horizon began.
  [[nodiscard]] const Series& fixed_inflow(std::size_t k) const { return derived_[k].fixed_inflow; }

  // The size of the volumes that reservoir k handles. Always positive.
  [[nodiscard]] double scale(std::size_t k) const { return derived_[k].scale; }

  // How far a volume of reservoir k may pass a limit and still count as within it.
  [[nodiscard]] double tolerance(std::size_t k) const { return 1e-9 * scale(k); }

  [[nodiscard]] Shape shape() const { return shape_; }

 private:
  struct Derived {
    std::vector<OutletId> feeders;
    std::vector<Interval> limits;
    Series fixed_inflow;
    double scale = 0;
  };

  void derive(std::size_t k);

  SystemSpec spec_;
  std::vector<std::size_t> order_;
  std::vector<Derived> derived_;
  Shape shape_ = Shape::kLinear;
};

}  // namespace gsa_res
