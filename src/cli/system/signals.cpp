#include "cli/system/signals.h"

#include <pthread.h>

#include <algorithm>
#include <array>
#include <tuple>

namespace ebnf2svg {
namespace {

constexpr std::array interrupt_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

}  // namespace

void ignore_write_signals() {
  std::ignore = std::signal(SIGPIPE, SIG_IGN);
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
}

DeferredInterrupts::DeferredInterrupts() {
  sigset_t deferred;
  sigemptyset(&deferred);
  for (const int signal : interrupt_signals) sigaddset(&deferred, signal);
  pthread_sigmask(SIG_BLOCK, &deferred, &before_);
}

DeferredInterrupts::~DeferredInterrupts() {
  pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

bool DeferredInterrupts::pending() const {
  sigset_t waiting;
  return sigpending(&waiting) == 0 && std::ranges::any_of(interrupt_signals, [&](int signal) {
           if (sigismember(&waiting, signal) != 1 || sigismember(&before_, signal) == 1) return false;
           // Under nohup, a blocked SIGHUP waits too, only to be ignored.
           struct sigaction action {};
           return sigaction(signal, nullptr, &action) == 0 && action.sa_handler != SIG_IGN;
         });
}

}  // namespace ebnf2svg
