// All that the search knows of a problem: a box, and the fitness of points in it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace gsa_res {

// Agents are handled in blocks of this many, one to each vector lane, on every processor.
inline constexpr std::size_t kLanes = 16;

// One value for each agent of a block.
template <typename T>
struct alignas(64) Lanes : std::array<T, kLanes> {};

// Positions are single precision, so a problem should centre its box on zero.
struct Box {
  std::vector<float> low;
  std::vector<float> high;

  [[nodiscard]] std::size_t size() const { return low.size(); }
};

struct Scores {
  Lanes<double> fitness{};  // finite; higher is better. Of a feasible agent, its objective
  std::array<bool, kLanes> feasible{};
  bool complete =
      true;  // false if the scoring was halted: the block is not counted, and the search ends
};

// Scores blocks of agents. It serves one thread, and should not allocate once it is made.
// In a block, element d holds coordinate d of every agent.
class Evaluator {
 public:
  virtual ~Evaluator() = default;

  // Turns numbers that are uniform in [0, 1) into first positions, in place.
  virtual void draw(std::span<Lanes<float>> block) = 0;

  // Only the first `count` agents matter. An agent's score must depend on its position alone.
  virtual void evaluate(std::span<const Lanes<float>> block, std::size_t count, Scores& scores) = 0;

  // For a fitness that is a mean over random data: chooses, by the key alone, the data of the
  // blocks that follow. Only a search that was told to resample calls it.
  virtual void resample(std::uint64_t /*key*/) {}
};

class Problem {
 public:
  virtual ~Problem() = default;

  [[nodiscard]] virtual const Box& box() const = 0;

  // The evaluator may refer to this problem.
  [[nodiscard]] virtual std::unique_ptr<Evaluator> evaluator() const = 0;
};

}  // namespace gsa_res
