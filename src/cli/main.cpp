#include "cli/run.h"
#include "cli/system/signals.h"

int main(int argc, char** argv) {
  ebnf2svg::ignore_write_signals();
  return ebnf2svg::run({argv + 1, argv + argc});
}
