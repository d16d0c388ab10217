#pragma once

#include <cstddef>
#include <functional>

namespace ebnf2svg {

/// How many threads `jobs` means for `tasks` tasks. Zero jobs is one for each core.
std::size_t worker_count(unsigned jobs, std::size_t tasks);

/// Calls `work(task, worker)` for each task, on `workers` threads of which this one is number 0. After a task throws
/// no more batches of them are started, and the exception of the earliest such task is rethrown here.
void run_in_parallel(std::size_t tasks, std::size_t workers, const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace ebnf2svg
