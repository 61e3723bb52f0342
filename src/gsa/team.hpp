#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <thread>
#include <vector>

namespace gsa_res {

// Threads that take on one job after another together, without allocating.
class Team {
 public:
  // The calling thread is member 0. The team is smaller if the system refuses more threads.
  explicit Team(std::size_t size);
  ~Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  [[nodiscard]] std::size_t size() const { return threads_.size() + 1; }

  // Calls job(member) for every member and waits for all. Rethrows what a call throws.
  template <typename Job>
  void run(const Job& job) {
    dispatch(&job, [](const void* erased, std::size_t member) {
      (*static_cast<const Job*>(erased))(member);
    });
  }

 private:
  using Call = void (*)(const void*, std::size_t);

  void dispatch(const void* job, Call call);
  void attempt(std::size_t member);
  void serve(std::size_t member);

  const void* job_ = nullptr;
  Call call_ = nullptr;  // null tells the threads to end
  std::atomic<std::uint32_t> started_ = 0;
  std::atomic<std::uint32_t> working_ = 0;
  std::vector<std::exception_ptr> errors_;
  std::vector<std::thread> threads_;
};

}  // namespace gsa_res
