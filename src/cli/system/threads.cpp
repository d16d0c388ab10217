#include "cli/system/threads.h"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <exception>
#include <list>
#include <mutex>
#include <thread>
#include <tuple>

namespace ebnf2svg {
namespace {

constexpr std::size_t stack_bytes = std::size_t{8} << 20;
constexpr std::size_t least_tasks_per_worker = 2;
/// More gain nothing, since all write to one folder.
constexpr unsigned most_default_workers = 16;

/// std::thread cannot be given a stack size, and some systems' default is too small for deep nesting.
class Thread {
 public:
  explicit Thread(std::function<void()> body) : body_(std::move(body)) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    const auto start = [](void* self) -> void* {
      static_cast<Thread*>(self)->body_();
      return nullptr;
    };
    started_ = pthread_create(&handle_, &attributes, start, this) == 0;
    pthread_attr_destroy(&attributes);
  }
  ~Thread() {
    if (started_) pthread_join(handle_, nullptr);
  }
  bool has_started() const { return started_; }
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;

 private:
  std::function<void()> body_;
  pthread_t handle_{};
  bool started_ = false;  ///< If it is not, the other threads do its share.
};

}  // namespace

std::size_t worker_count(unsigned jobs) {
  return jobs > 0 ? jobs : std::clamp(std::thread::hardware_concurrency(), 1U, most_default_workers);
}

void run_in_parallel(std::size_t tasks, std::size_t workers,
                     const std::function<void(std::size_t, std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  std::size_t failed_task = tasks;
  const auto take_tasks = [&](std::size_t worker) {
    std::size_t task = 0;
    try {
      for (task = next++; task < tasks; task = next++) work(task, worker);
    } catch (...) {
      next = tasks;
      const std::scoped_lock lock(mutex);
      if (task < failed_task) std::tie(failed_task, failure) = std::pair(task, std::current_exception());
    }
  };
  {
    std::list<Thread> threads;
    for (std::size_t worker = 1; worker < std::min(workers, tasks / least_tasks_per_worker); ++worker)
      threads.emplace_back([&, worker] { take_tasks(worker); });
    take_tasks(0);
  }
  if (failure) std::rethrow_exception(failure);
}

void run_with_full_stack(const std::function<void()>& work) {
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= stack_bytes) return work();
  // Signals are for the new thread, which knows when a file is half written.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  const auto work_with_signals = [&] {
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    work();
  };
  if (const Thread thread(work_with_signals); !thread.has_started()) work_with_signals();
}

}  // namespace ebnf2svg
