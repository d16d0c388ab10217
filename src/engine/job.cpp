#include "engine/job.h"

#include <algorithm>
#include <iterator>

namespace ebnf2svg {

void Job::report(Diagnostics diagnostics) {
  could_keep_going_ = has_errors(diagnostics) && !options_.keep_going;
  report_and_go_on(std::move(diagnostics));
  if (could_keep_going_) stop();
}

void Job::report_and_go_on(Diagnostics diagnostics) {
  std::ranges::move(diagnostics, std::back_inserter(diagnostics_));
}

void Job::run_tasks(std::size_t count, const std::function<void(std::size_t, std::size_t, Diagnostics&)>& task) {
  std::vector<Diagnostics> by_task(count);
  const Task run_one = [&](std::size_t index, std::size_t worker) {
    try {
      task(index, worker, by_task[index]);
    } catch (const LocatedError& error) {
      by_task[index].push_back(error.diagnostic());
    }
  };
  if (services_.run_tasks) {
    services_.run_tasks(count, run_one);
  } else {
    for (std::size_t index = 0; index < count; ++index) run_one(index, 0);
  }
  Diagnostics all;
  for (Diagnostics& some : by_task) std::ranges::move(some, std::back_inserter(all));
  report(std::move(all));
}

void Job::catching_errors(const std::function<void()>& work) {
  try {
    work();
  } catch (const Stopped&) {
    return;
  } catch (const LocatedError& error) {
    diagnostics_.push_back(error.diagnostic());
  } catch (const std::runtime_error& error) {
    diagnostics_.push_back({Severity::Error, std::nullopt, error.what()});
  }
}

}  // namespace ebnf2svg
