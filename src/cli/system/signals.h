#pragma once

#include <csignal>

namespace ebnf2svg {

/// Makes a closed pipe or a full quota fail the write, which gets a message, instead of ending the program silently.
void ignore_write_signals();

/// While one lives, this thread and those that it starts put off Ctrl-C and its like. The signal strikes when the last
/// one goes, by which time no file is half written.
class DeferredInterrupts {
 public:
  DeferredInterrupts();
  ~DeferredInterrupts();
  DeferredInterrupts(const DeferredInterrupts&) = delete;
  DeferredInterrupts& operator=(const DeferredInterrupts&) = delete;

  /// True if a signal that will end the program is waiting.
  bool pending() const;

 private:
  sigset_t before_{};
};

}  // namespace ebnf2svg
