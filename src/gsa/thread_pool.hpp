#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <thread>
#include <vector>

namespace gsa_res {

// Threads that take on one job after another together, without allocating.
class ThreadPool {
 public:
  // The calling thread is worker 0. The pool is smaller if the system refuses more threads.
  explicit ThreadPool(std::size_t size);
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  [[nodiscard]] std::size_t size() const { return threads_.size() + 1; }

  // Calls job(worker) for every worker and waits for all. Rethrows what a call throws.
  template <typename Job>
  void run(const Job& job) {
    dispatch(&job, [](const void* erased, std::size_t worker) {
      (*static_cast<const Job*>(erased))(worker);
    });
  }

 private:
  using Call = void (*)(const void*, std::size_t);

  void dispatch(const void* job, Call call);
  void attempt(std::size_t worker);
  void serve(std::size_t worker);

  const void* job_ = nullptr;
  Call call_ = nullptr;  // null tells the threads to end
  std::atomic<std::uint32_t> started_ = 0;
  std::atomic<std::uint32_t> working_ = 0;
  std::vector<std::exception_ptr> errors_;
  std::vector<std::thread> threads_;
};

}  // namespace gsa_res
