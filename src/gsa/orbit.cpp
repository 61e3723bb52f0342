#include "gsa_res/gsa/orbit.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "gsa/course.hpp"
#include "gsa/placement.hpp"
#include "gsa/probes.hpp"

namespace gsa_res {
namespace {

class Orbit {
 public:
  Orbit(const Problem& problem, const SearchOptions& options, const OrbitOptions& orbit)
      : options_(options),
        orbit_(orbit),
        limit_(problem.box().high),
        length_(orbit.series_length),
        series_(limit_.size() / length_),
        season_(std::max<std::size_t>(1, orbit.season)),
        course_(problem, options),
        keys_(options.seed),
        centre_(limit_.size()),
        pull_(limit_.size()),
        blocks_(course_.blocks()) {
    assert(series_ * length_ == limit_.size() && season_ <= length_);
    for (Block& block : blocks_) {
      block.positions.resize(limit_.size());
      block.sides.resize((series_ * stride() + 7) / 8 * 8);
    }
  }

  SearchState run() {
    const auto rounds = static_cast<double>(orbit_.rounds);
    double round = -1;
    for (double progress = 0;;) {
      const double along = rounds * std::min(1.0, progress / (1 - orbit_.probing));
      if (along >= round + 1 && round + 1 < rounds) {
        round = std::min(std::floor(along), rounds - 1);
        std::ranges::fill(centre_, 0);
        std::ranges::copy(options_.start, centre_.begin());
      }
      set_radii(along - round);
      for (Block& block : blocks_) block.key = keys_.next64();
      course_.team().run([&](std::size_t member) { place_and_evaluate(member); });
      progress = course_.end_iteration();
      if (progress >= 1) return std::move(course_.state());
      if (progress >= 1 - orbit_.probing && course_.state().best) {
        std::vector<std::span<Lanes<float>>> spans;
        spans.reserve(blocks_.size());
        for (Block& block : blocks_) spans.emplace_back(block.positions);
        probe(course_, spans, limit_, length_, keys_);
        return std::move(course_.state());
      }
      weigh();
      course_.team().run([&](std::size_t member) {
        const auto [first, last] = course_.share(member, series_);
        for (std::size_t s = first; s < last; ++s) move_centre(s);
      });
    }
  }

 private:
  struct Block {
    std::vector<Lanes<float>> positions;
    std::vector<Sides> sides;  // for each series: its coordinates, its season, then itself
    std::uint64_t key = 0;
    std::array<float, 256> pull{};  // of the block's agents, for each way that they can lie
  };

  [[nodiscard]] std::size_t stride() const { return length_ + season_ + 1; }

  void set_radii(double progress) {
    const double warmth = progress < orbit_.warm_up ? progress / orbit_.warm_up : 1;
    const double cooling =
        options_.alpha * std::pow(progress, orbit_.hold) + orbit_.quench * std::pow(progress, 12);
    const auto coarse = [&](const CoarseMove& move) {
      const double radius = move.radius * std::exp(-move.decay * progress - cooling);
      return static_cast<float>(radius > 1e-9 ? radius : 0);
    };
    own_radius_ = static_cast<float>(std::max(1e-9, orbit_.radius * warmth * std::exp(-cooling)));
    whole_radius_ = coarse(orbit_.whole);
    seasonal_radius_ = orbit_.season > 0 ? coarse(orbit_.seasonal) : 0;
    leash_ = static_cast<float>(orbit_.leash * orbit_.radius * std::exp(-cooling));
  }

  void place_and_evaluate(std::size_t member) {
    const auto [first, last] = course_.share(member, blocks_.size());
    for (std::size_t b = first; b < last; ++b) {
      Block& block = blocks_[b];
      KeySource source(block.key);
      Sides* const all = block.sides.data();
      for (std::size_t i = 0, count = block.sides.size(); i < count; i += 8) {
        const std::uint64_t bits = source.next64();
        for (std::size_t byte = 0; byte < 8; ++byte)
          all[i + byte] = static_cast<Sides>(bits >> 8 * byte);
      }
      for (std::size_t s = 0; s < series_; ++s) {
        const Sides* sides = all + s * stride();
        place_agents({.centre = centre_.data() + s * length_,
                      .limit = limit_.data() + s * length_,
                      .own = sides,
                      .seasonal = {sides + length_, season_},
                      .whole = sides[length_ + season_],
                      .own_radius = own_radius_,
                      .seasonal_radius = seasonal_radius_,
                      .whole_radius = whole_radius_},
                     std::span(block.positions).subspan(s * length_, length_));
      }
      course_.evaluate(member, b, block.positions);
    }
  }

  // A pair pulls toward its heavier agent by the difference of their masses, against the root mean
  // square of such differences. What both lose by leaving the centre cancels.
  void weigh() {
    const std::span<const double> fitness = course_.fitness();
    const std::size_t pairs = fitness.size() / 2;
    const auto lead = [&](std::size_t p) {
      return p < pairs ? fitness[2 * p] - fitness[2 * p + 1] : 0;
    };
    double squares = 0;
    for (std::size_t p = 0; p < pairs; ++p) squares += lead(p) * lead(p);
    const double scale =
        squares > 0 ? options_.g0 / std::sqrt(squares / static_cast<double>(pairs)) : 0;
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      std::array<float, 256>& pull = blocks_[b].pull;
      pull[0] = 0;
      for (std::size_t bit = 0, filled = 1; bit < 8; ++bit, filled *= 2) {
        const auto mass = static_cast<float>(scale * lead(8 * b + bit));
        for (std::size_t sides = 0; sides < filled; ++sides) {
          pull[filled + sides] = pull[sides] + mass;
          pull[sides] -= mass;
        }
      }
    }
  }

  [[nodiscard]] float pull_at(std::size_t place) const {
    float sum = 0;
    for (const Block& block : blocks_) sum += block.pull[block.sides[place]];
    return sum;
  }

  void move_centre(std::size_t s) {
    const std::size_t first = s * length_;
    float* const pull = pull_.data() + first;
    const float whole = static_cast<float>(orbit_.whole.gain) * whole_radius_ *
                        pull_at(s * stride() + length_ + season_);
    for (std::size_t point = 0; point < season_; ++point) {
      const float shared = whole + static_cast<float>(orbit_.seasonal.gain) * seasonal_radius_ *
                                       pull_at(s * stride() + length_ + point);
      for (std::size_t t = point; t < length_; t += season_) pull[t] = shared;
    }
    const float radius = own_radius_;
    for (const Block& block : blocks_) {
      const Sides* sides = block.sides.data() + s * stride();
      for (std::size_t t = 0; t < length_; ++t) pull[t] += radius * block.pull[sides[t]];
    }
    const auto recall = static_cast<float>(orbit_.recall);
    const float leash = leash_;
    for (std::size_t d = first; d < first + length_; ++d) {
      const float moved = centre_[d] + pull_[d];
      const float inside = std::min(std::max(moved, -limit_[d]), limit_[d]);
      centre_[d] = inside + std::min(std::max((1 - recall) * (moved - inside), -leash), leash);
    }
  }

  const SearchOptions& options_;
  const OrbitOptions& orbit_;
  const std::vector<float>& limit_;
  std::size_t length_;
  std::size_t series_;
  std::size_t season_;
  Course course_;
  KeySource keys_;
  std::vector<float> centre_;
  std::vector<float> pull_;
  std::vector<Block> blocks_;
  float own_radius_ = 0;
  float seasonal_radius_ = 0;
  float whole_radius_ = 0;
  float leash_ = 0;
};

}  // namespace

SearchState orbit_search(const Problem& problem, const SearchOptions& options,
                         const OrbitOptions& orbit) {
  return Orbit(problem, options, orbit).run();
}

}  // namespace gsa_res
