// A program of its own, since it replaces operator new. It fails if a search allocates in its loop.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "gsa_res/solve/solve.hpp"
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

int main() {
  using namespace gsa_res;
  // Tight, so that repairs are in the loop, and without spills, whose tidying varies with the
  // result.
  const System system = test::random_network(3, {.slack = 0.05, .physics = true}).system;
  int failures = 0;
  for (const std::optional<double> g0 : {std::optional(5.0), std::optional<double>()}) {
    const auto count = [&](std::size_t iterations) {
      const std::size_t before = allocations;
      const Result result = solve(
          system,
          {.algo = "fcgsa", .search = {.population = 32, .iterations = iterations, .g0 = g0}});
      return result.best ? allocations - before : 0;
    };
    const std::size_t brief = count(40);
    const std::size_t lengthy = count(400);
    std::printf("%s: %zu allocations in 40 iterations, %zu in 400\n", g0 ? "paper" : "tuned", brief,
                lengthy);
    // Closing the convergence log may grow it once.
    if (brief == 0 || lengthy > brief + 1) ++failures;
  }
  return failures;
}
