// Draws with nothing but the engine. test_layers.py looks at what this program links and calls.
#include <cstdio>

#include "engine/engine.h"

int main() {
  const auto result = ebnf2svg::draw({{"list.ebnf", "list = item, {',', item};"}}, {});
  if (!result.value) return 1;
  return std::fputs(result.value->files.at(0).bytes.c_str(), stdout) < 0 ? 1 : 0;
}
