#include "io/report/network_layout.hpp"

#include <algorithm>

namespace gsa_res::output {
namespace {

// Reservoirs that move as one, with the lanes that they take up in each layer.
struct Branch {
  std::vector<std::size_t> members;
  std::vector<Interval> outline;  // low above high where there is nothing

  void occupy(std::size_t layer, Interval lanes) {
    if (outline.size() <= layer) outline.resize(layer + 1, {kUnlimited, -kUnlimited});
    outline[layer] = {std::min(outline[layer].low, lanes.low),
                      std::max(outline[layer].high, lanes.high)};
  }

  // Takes in `other`, as close beside this as it can lie.
  void join(const Branch& other, std::vector<Place>& places) {
    double shift = -kUnlimited;
    for (std::size_t layer = 0; layer < std::min(outline.size(), other.outline.size()); ++layer) {
      shift = std::max(shift, outline[layer].high + 1 - other.outline[layer].low);
    }
    if (shift == -kUnlimited) shift = 0;
    for (const std::size_t k : other.members) places[k].lane += shift;
    members.insert(members.end(), other.members.begin(), other.members.end());
    for (std::size_t layer = 0; layer < other.outline.size(); ++layer) {
      occupy(layer, {other.outline[layer].low + shift, other.outline[layer].high + shift});
    }
  }
};

// Where the release goes, or else the first diversion that stays in the system without a pump.
std::optional<std::size_t> main_receiver(const Reservoir& reservoir) {
  for (const Outlet& outlet : reservoir.outlets) {
    if (outlet.to && !outlet.pump) return outlet.to;
  }
  return std::nullopt;
}

// Each reservoir lies as far downstream as its outlets allow.
std::vector<Place> layered(const System& system) {
  std::vector<std::size_t> height(system.size(), 0);
  const std::vector<std::size_t>& order = system.upstream_first();
  for (auto k = order.rbegin(); k != order.rend(); ++k) {
    for (const Outlet& outlet : system[*k].outlets) {
      if (outlet.to && !outlet.pump) height[*k] = std::max(height[*k], height[*outlet.to] + 1);
    }
  }
  const std::size_t top = std::ranges::max(height);
  std::vector<Place> places(system.size());
  for (std::size_t k = 0; k < places.size(); ++k) places[k].layer = top - height[k];
  return places;
}

}  // namespace

std::vector<Place> place_reservoirs(const System& system) {
  std::vector<Place> places = layered(system);
  std::vector<std::vector<std::size_t>> tributaries(system.size());
  std::vector<std::size_t> mouths;
  for (std::size_t k = 0; k < system.size(); ++k) {
    const auto to = main_receiver(system[k]);
    (to ? tributaries[*to] : mouths).push_back(k);
  }

  std::vector<Branch> branches(system.size());
  for (const std::size_t k : system.upstream_first()) {
    const std::vector<std::size_t>& above = tributaries[k];
    for (const std::size_t each : above) branches[k].join(branches[each], places);
    Place& place = places[k];
    if (!above.empty()) place.lane = (places[above.front()].lane + places[above.back()].lane) / 2;
    branches[k].members.push_back(k);
    // The lane stays clear all the way down to the receiver.
    const auto to = main_receiver(system[k]);
    const std::size_t end = to ? places[*to].layer : place.layer + 1;
    for (std::size_t layer = place.layer; layer < end; ++layer) {
      branches[k].occupy(layer, {place.lane, place.lane});
    }
  }
  Branch all;
  for (const std::size_t mouth : mouths) all.join(branches[mouth], places);
  const double first = std::ranges::min(places, {}, &Place::lane).lane;
  for (Place& place : places) place.lane -= first;
  return places;
}

}  // namespace gsa_res::output
