#pragma once

#include <cstddef>
#include <functional>

namespace ebnf2svg {

/// How many threads `jobs` means. Zero jobs is one for each core, up to a limit.
std::size_t worker_count(unsigned jobs);

/// Calls `work(task, worker)` for each task, on up to `workers` threads of which this one is number 0. After a task
/// throws no more are started, and the exception of the earliest such task is rethrown here.
void run_in_parallel(std::size_t tasks, std::size_t workers, const std::function<void(std::size_t, std::size_t)>& work);

/// Calls `work`, which must not throw, with a stack that is enough for the deepest nesting, whatever `ulimit -s` says.
void run_with_full_stack(const std::function<void()>& work);

}  // namespace ebnf2svg
