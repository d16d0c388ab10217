#pragma once

#include "cli/console.h"
#include "cli/settings.h"
#include "fonts/installed/installed_fonts.h"

namespace ebnf2svg {

/// Ends a command that a signal has cut short, once that has been reported.
struct Interrupted : std::exception {};

/// What this machine gives the engine: fonts, Cairo, threads, and the files that the options name.
class Host {
 public:
  Host(const Settings& settings, Console& console, FileSink* sink = nullptr);

  const Options& options() const { return options_; }
  const Services& services() const { return services_; }

 private:
  /// Shows progress. An interrupt waits for the tasks that have begun.
  void run_tasks(std::size_t count, const Task& task);

  Console& console_;
  Options options_;
  InstalledFonts fonts_;
  Services services_;
};

/// Shows the result's diagnostics. Returns the status that they call for.
template <class Value>
Status report(const Result<Value>& result, Console& console) {
  console.report(result.diagnostics, result.sources);
  return has_errors(result.diagnostics) ? Status::Error : Status::Success;
}

}  // namespace ebnf2svg
