#pragma once

#include <exception>

#include "engine/engine.h"

namespace ebnf2svg {

/// The state of one call of the engine.
class Job {
 public:
  Job(const Options& options, const Services& services) : options_(options), services_(services) {}

  const Options& options() const { return options_; }
  const Services& services() const { return services_; }
  Sources& sources() { return sources_; }
  Omissions& omissions() { return omissions_; }

  /// Ends the job if there is an error, unless `keep_going` excuses it.
  void report(Diagnostics diagnostics);
  void report_and_go_on(Diagnostics diagnostics);
  /// Ends the job, whose errors have been reported.
  [[noreturn]] static void stop() { throw Stopped(); }
  /// Runs the tasks and reports their diagnostics in order. A LocatedError ends only its own task.
  void run_tasks(std::size_t count,
                 const std::function<void(std::size_t index, std::size_t worker, Diagnostics&)>& task);

  /// Does `work`, which fills the value. Whatever ends it early becomes an error in the result.
  template <class Value, class Work>
  Result<Value> run(const Work& work) && {
    std::optional<Value> value;
    catching_errors([&] { work(*this, value); });
    return {std::move(sources_), std::move(diagnostics_), std::move(value), could_keep_going_};
  }

 private:
  struct Stopped : std::exception {};

  void catching_errors(const std::function<void()>& work);

  const Options& options_;
  const Services& services_;
  Sources sources_;
  Omissions omissions_;
  Diagnostics diagnostics_;
  bool could_keep_going_ = false;
};

}  // namespace ebnf2svg
