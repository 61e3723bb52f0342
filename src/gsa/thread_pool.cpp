#include "gsa/thread_pool.hpp"

#include <system_error>
#include <utility>

namespace gsa_res {
namespace {

// Jobs follow each other within microseconds, and waking a sleeper takes far longer than that.
void await_change(const std::atomic<std::uint32_t>& value, std::uint32_t old) {
  for (int spin = 0; spin < 4000 && value.load() == old; ++spin) std::this_thread::yield();
  value.wait(old);
}

}  // namespace

ThreadPool::ThreadPool(std::size_t size) {
  errors_.resize(size);
  threads_.reserve(size);
  for (std::size_t worker = 1; worker < size; ++worker) {
    try {
      threads_.emplace_back([this, worker] { serve(worker); });
    } catch (const std::system_error&) {
      break;
    }
  }
}

ThreadPool::~ThreadPool() {
  call_ = nullptr;
  ++started_;
  started_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::dispatch(const void* job, Call call) {
  if (threads_.empty()) return call(job, 0);
  job_ = job;
  call_ = call;
  working_ = static_cast<std::uint32_t>(threads_.size());
  ++started_;
  started_.notify_all();
  attempt(0);
  while (const std::uint32_t left = working_.load()) await_change(working_, left);
  for (std::exception_ptr& error : errors_) {
    if (error) std::rethrow_exception(std::exchange(error, nullptr));
  }
}

void ThreadPool::attempt(std::size_t worker) {
  try {
    call_(job_, worker);
  } catch (...) {
    errors_[worker] = std::current_exception();
  }
}

void ThreadPool::serve(std::size_t worker) {
  for (std::uint32_t done = 0;; ++done) {
    await_change(started_, done);
    if (call_ == nullptr) return;
    attempt(worker);
    --working_;
    working_.notify_one();
  }
}

}  // namespace gsa_res
