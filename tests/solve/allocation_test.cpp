// A program of its own, since it replaces operator new. It fails if a search allocates in its loop.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <utility>

#include "gsa_res/bounds/reservoir_problem.hpp"
#include "gsa_res/gsa/mirrored_search.hpp"
#include "support/systems.hpp"

namespace {

std::atomic<std::size_t> allocations = 0;

void* counted(std::size_t size, std::size_t alignment) {
  ++allocations;
  void* memory = std::aligned_alloc(alignment, (size / alignment + 1) * alignment);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

void* operator new(std::size_t size) { return counted(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return counted(size, static_cast<std::size_t>(alignment));
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}

int main() try {
  using namespace gsa_res;
  // Tight, so that repairs are in the loop.
  const auto [system, witness] =
      test::random_network(3, {.slack = 0.05, .plumbing = true, .physics = true});
  const ReservoirProblem problem(system, {.strategy = make_strategy("fcgsa"), .fallback = witness});
  std::size_t seen = 0;
  int allocating = 0;  // iterations
  const SearchOptions options{.population = 40,
                              .iterations = 100,
                              .threads = 2,
                              .observer = [&](const SearchState& /*state*/) {
                                allocating +=
                                    std::exchange(seen, allocations) == allocations ? 0 : 1;
                                return 0.0;
                              }};
  const bool found = search(problem, options).best.has_value();
  const int paper = std::exchange(allocating, 0);
  const bool found_too =
      mirrored_search(problem, options, {.series_length = system.periods(), .probing = 0.5})
          .best.has_value();
  std::printf("iterations that allocate: %d of the paper's search, %d of the tuned\n", paper,
              allocating);
  // Only the first of each stage may.
  return found && found_too && paper == 1 && allocating == 2 ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
