#include <csignal>
#include <tuple>

#include "cli/heap.h"
#include "cli/run.h"

int main(int argc, char** argv) {
  // A closed pipe or a full quota then fails the write, which gets a message, instead of ending the program unheard.
  std::ignore = std::signal(SIGPIPE, SIG_IGN);
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
  ebnf2svg::prepare_heap();
  return ebnf2svg::run({argv + 1, argv + argc});
}
