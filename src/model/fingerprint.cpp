#include "gsa_res/model/fingerprint.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstdint>

namespace gsa_res {
namespace {

class Hash {
 public:
  template <typename... Parts>
  void operator()(const Parts&... parts) {
    (add(parts), ...);
  }

  [[nodiscard]] std::string digits() const { return fmt::format("{:016x}", state_); }

 private:
  void mix(std::uint64_t word) {
    state_ = (state_ ^ word) * 0x9e3779b97f4a7c15;
    state_ ^= state_ >> 29;
  }
  void add(double value) { mix(std::bit_cast<std::uint64_t>(value + 0.0)); }
  void add(std::integral auto value) { mix(static_cast<std::uint64_t>(value)); }
  void add(const std::string& text) {
    add(text.size());
    for (const char c : text) add(static_cast<unsigned char>(c));
  }
  template <typename T>
  void add(const std::vector<T>& items) {
    add(items.size());
    for (const T& item : items) add(item);
  }
  template <typename T>
  void add(const std::optional<T>& item) {
    add(item.has_value());
    if (item) add(*item);
  }
  void add(const Curve& c) { (*this)(c.storage, c.value); }
  void add(const FinalStorage& f) { (*this)(f.volume, f.exact); }
  void add(const Demand& d) { (*this)(d.target, d.weight, d.exponent, d.two_sided); }
  void add(const Hydropower& h) {
    (*this)(h.mwh_per_volume_head, h.tailwater, h.max_energy, h.price);
  }
  void add(const Outlet& o) {
    (*this)(o.name, o.to, o.min, o.max, o.benefit, o.delay, o.in_transit, o.demand, o.hydropower);
  }
  void add(const Reservoir& r) {
    (*this)(r.name, r.inflow, r.junction, r.storage.initial, r.storage.min, r.storage.max,
            r.storage.final, r.outlets, r.spill, r.level, r.area, r.evaporation);
  }
  void add(const Outflows& o) { (*this)(o.outlets, o.spill); }

  std::uint64_t state_ = 1;
};

}  // namespace

std::string fingerprint(const System& system) {
  const SystemSpec& spec = system.spec();
  Hash hash;
  hash(spec.name, spec.periods, spec.dates, spec.volume_unit, spec.length_unit, spec.reservoirs);
  return hash.digits();
}

std::string fingerprint(const Schedule& schedule) {
  Hash hash;
  hash(schedule);
  return hash.digits();
}

}  // namespace gsa_res
