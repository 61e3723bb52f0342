// The drawing of the network.
#include <fmt/format.h>

#include <algorithm>

#include "io/report/chart.hpp"
#include "io/report/html.hpp"
#include "io/report/network_layout.hpp"
#include "io/report/sections.hpp"
#include "io/write/numbers.hpp"
#include "io/write/unicode.hpp"
#include "io/write/wording.hpp"

namespace gsa_res::output {
namespace {

constexpr std::size_t kNameWidth = 18;
constexpr double kMargin = 10;
constexpr double kExit = 24;        // the arrow of water that leaves the system
constexpr double kWidePage = 1080;  // the width for the drawing on a desktop screen, in pixels
constexpr double kLeastZoom = 0.7;  // below this the names are too small, and it scrolls instead

class Drawing {
 public:
  // Water flows down the page or, if `sideways`, to the right.
  Drawing(const System& system, bool sideways)
      : system_(system), places_(place_reservoirs(system)), sideways_(sideways) {
    std::size_t letters = 0;
    for (const Reservoir& reservoir : system.reservoirs()) {
      letters = std::max(letters, display_width(clipped(reservoir.name, kNameWidth)));
    }
    box_width_ = 18 + 8 * static_cast<double>(std::max<std::size_t>(letters, 3));
  }

  [[nodiscard]] Point size() const {
    const Point last = centre({std::ranges::max(places_, {}, &Place::layer).layer,
                               std::ranges::max(places_, {}, &Place::lane).lane});
    return turned({last.x + box_size().x / 2 + kMargin + kExit / 2,
                   last.y + box_size().y / 2 + kExit + kMargin});
  }

  [[nodiscard]] std::string svg(std::string_view css, const std::vector<bool>& in_conflict) const {
    std::string links;
    std::string boxes;
    for (std::size_t k = 0; k < system_.size(); ++k) {
      for (std::size_t o = 0; o < system_[k].outlets.size(); ++o) links += link({k, o});
      boxes += box(k, in_conflict[k]);
    }
    const Point whole = size();
    return fmt::format(
        R"(<svg class="network {6}" viewBox="0 0 {0:.0f} {1:.0f}" )"
        R"(style="min-width:{2:.0f}px;max-width:{3:.0f}px" aria-label="The network">)"
        R"(<marker id="tip-{6}" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="4.5" )"
        R"(markerHeight="4.5" orient="auto"><path d="M0 0l8 4l-8 4z"/></marker>)"
        R"svg(<g marker-end="url(#tip-{6})">{4}</g>{5}</svg>)svg",
        whole.x, whole.y, kLeastZoom * whole.x, 1.1 * whole.x, links, boxes, css);
  }

 private:
  // Geometry is worked out across (x) and along (y) the flow, and turned at the last moment.
  [[nodiscard]] Point turned(Point p) const { return sideways_ ? Point{p.y, p.x} : p; }
  [[nodiscard]] Point box_size() const { return turned({box_width_, box_height_}); }

  [[nodiscard]] Point centre(const Place& place) const {
    const Point box = box_size();
    return {kMargin + box.x / 2 + place.lane * (box.x + (sideways_ ? 10 : 22)),
            kMargin + box.y / 2 + static_cast<double>(place.layer) * (box.y + layer_gap_)};
  }

  [[nodiscard]] std::string at(Point p) const {
    return fmt::format("{:.0f} {:.0f} ", turned(p).x, turned(p).y);
  }

  // A pump may lead anywhere, so it goes from the side of one box to the side of the other.
  [[nodiscard]] std::string pump_path(OutletId id) const {
    Point from = centre(places_[id.reservoir]);
    Point to = centre(places_[*system_[id].to]);
    const double half = box_size().x / 2 + 1;
    if (from.y == to.y) {
      // Between neighbours in one layer it passes below them.
      from.y = to.y += box_size().y / 2 + 1;
      from.x -= half / 2;
      to.x -= half / 2;
      return 'M' + at(from) + 'C' + at({from.x, from.y + kExit}) + at({to.x, to.y + kExit}) +
             at(to);
    }
    from.x += half;
    to.x += half;
    const double out = std::max(from.x, to.x) + kExit;
    return 'M' + at(from) + 'C' + at({out, from.y}) + at({out, to.y}) + at(to);
  }

  [[nodiscard]] std::string link(OutletId id) const {
    const Outlet& outlet = system_[id];
    const Point box = box_size();
    Point from = centre(places_[id.reservoir]);
    from.y += box.y / 2;
    // Diversions leave from beside the release, each from a place of its own.
    const double aside =
        static_cast<double>(id.outlet) / static_cast<double>(system_[id.reservoir].outlets.size());
    from.x += aside * box.x / 2;
    std::string path = 'M' + at(from);
    if (outlet.pump) {
      path = pump_path(id);
    } else if (!outlet.to) {
      path += 'L' + at({from.x + aside * kExit, from.y + kExit - (id.outlet > 0 ? 4 : 0)});
    } else {
      Point to = centre(places_[*outlet.to]);
      to.y -= box.y / 2 + 1;
      // Releases meet as rivers do, and diversions land beside them.
      if (id.outlet > 0) to.x += box.x / 3;
      const double bend = to.y + 1 - layer_gap_;
      if (id.outlet > 0 && bend > from.y + 1) {
        // Past other layers it keeps to the gap between two lanes.
        const double gap = centre(places_[id.reservoir]).x + box.x / 2 + (sideways_ ? 5 : 11);
        path += 'Q' + at({gap, from.y + 0.3 * layer_gap_}) + at({gap, from.y + 0.8 * layer_gap_});
        from.x = gap;
      }
      path += 'L' + at({from.x, bend}) + 'C' + at({from.x, bend + 0.5 * layer_gap_}) +
              at({to.x, to.y - 0.7 * layer_gap_}) + at({to.x, to.y - 6}) + 'L' + at(to);
    }
    std::string title = outlet_name(system_, id);
    title += outlet.to ? " to " + system_[*outlet.to].name : " leaves the system";
    if (const std::string works = works_phrase(outlet); !works.empty()) title += " (" + works + ')';
    return fmt::format("<path class=\"line {}{}\" d=\"{}\"><title>{}</title></path>\n",
                       outlet.pump ? "gold" : "grey", id.outlet > 0 ? " dotted" : "", path,
                       escaped(title));
  }

  [[nodiscard]] std::string box(std::size_t k, bool in_conflict) const {
    const Reservoir& reservoir = system_[k];
    const Point middle = turned(centre(places_[k]));
    const Point corner{middle.x - box_width_ / 2, middle.y - box_height_ / 2};
    std::string badges;
    const auto badge = [&](const char* colour, double x, const auto& has) {
      if (std::ranges::none_of(reservoir.outlets, has)) return;
      badges += fmt::format(R"(<circle class="{}" cx="{:.0f}" cy="{:.0f}" r="5.5"/>)", colour, x,
                            corner.y + 1);
    };
    badge("gold", corner.x + 1, [](const Outlet& o) { return o.hydropower.has_value(); });
    badge("teal", corner.x + box_width_ - 1, [](const Outlet& o) { return o.demand.has_value(); });
    return fmt::format(R"(<a href="#{}" class="{}{}"><title>{}</title>)"
                       R"(<rect x="{:.0f}" y="{:.0f}" width="{}" height="{}" rx="{}"/>)"
                       "<text x=\"{:.0f}\" y=\"{:.0f}\">{}</text>{}</a>\n",
                       reservoir_anchor(k), reservoir.junction ? "junction" : "lake",
                       in_conflict ? " conflict" : "", escaped(reservoir.name), corner.x, corner.y,
                       box_width_, box_height_, reservoir.junction ? box_height_ / 2 : 5, middle.x,
                       middle.y + 4.5, escaped(clipped(reservoir.name, kNameWidth)), badges);
  }

  const System& system_;
  std::vector<Place> places_;
  bool sideways_;
  // A large network is packed closer, so that it is still legible on one printed page.
  double box_height_ = system_.size() > kManyReservoirs ? 20 : 28;
  double layer_gap_ = system_.size() > kManyReservoirs ? 22 : 42;
  double box_width_ = 0;
};

// A phone gets the narrower drawing, and a desk the lower one if both fit.
std::string drawings(const System& system, const std::vector<bool>& in_conflict) {
  const Drawing downward(system, false);
  const Drawing sideways(system, true);
  const bool down_is_narrower = downward.size().x <= sideways.size().x;
  const Drawing& narrow = down_is_narrower ? downward : sideways;
  const Drawing& wide = down_is_narrower ? sideways : downward;
  if (wide.size().x > kWidePage || wide.size().y >= narrow.size().y) {
    return narrow.svg("anywhere", in_conflict);
  }
  return wide.svg("desk", in_conflict) + narrow.svg("phone", in_conflict);
}

std::string key_to(const System& system, bool conflicts) {
  bool diversions = false;
  bool pumps = false;
  bool plants = false;
  bool demands = false;
  for (const Reservoir& reservoir : system.reservoirs()) {
    diversions = diversions || reservoir.outlets.size() > 1;
    for (const Outlet& outlet : reservoir.outlets) {
      pumps = pumps || outlet.pump;
      plants = plants || outlet.hydropower;
      demands = demands || outlet.demand;
    }
  }
  Facts keys{{"line grey", "release"}};
  if (diversions) keys.push_back({"line grey dotted", "diversion"});
  if (pumps) keys.push_back({"line gold dotted", "pump"});
  if (plants) keys.push_back({"dot gold", "hydropower"});
  if (demands) keys.push_back({"dot teal", "demand"});
  if (conflicts) keys.push_back({"line red", "part of a conflict"});
  const bool junctions = std::ranges::any_of(system.reservoirs(), &Reservoir::junction);
  return legend(keys) +
         remark(junctions ? "Rounded boxes are junctions, which hold no water." : "");
}

}  // namespace

std::string network_html(const System& system, const std::vector<Conflict>& conflicts) {
  if (system.size() > kMostDrawn) {
    return remark(fmt::format("A network of more than {} reservoirs is not drawn.", kMostDrawn));
  }
  std::vector<bool> in_conflict(system.size(), false);
  for (const Conflict& conflict : conflicts) {
    in_conflict[conflict.reservoir] = true;
    for (const BindingLimit& limit : conflict.limits) in_conflict[limit.reservoir] = true;
  }
  return element(
      "div", "panel",
      element("div", "scroll", drawings(system, in_conflict)) + key_to(system, !conflicts.empty()) +
          element("details", "",
                  "<summary>Links and limits</summary>" + html_of(network_table(system))));
}

}  // namespace gsa_res::output
