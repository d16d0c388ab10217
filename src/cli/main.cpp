#include "cli/run.h"
#include "cli/system/signals.h"
#include "cli/system/threads.h"

int main(int argc, char** argv) {
  ebnf2svg::ignore_write_signals();
  int status = 0;
  ebnf2svg::run_with_full_stack([&] { status = ebnf2svg::run({argv + 1, argv + argc}); });
  return status;
}
