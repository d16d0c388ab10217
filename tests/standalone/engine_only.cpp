// Draws with nothing but the engine. test_layers.py looks at what this program links and calls.
#include <cstdio>
#include <stdexcept>

#include "engine/engine.h"
#include "on_demand/on_demand.h"

// Plain EBNF needs no library that is loaded on demand.
void* ebnf2svg::load_function(const char* library, const char* /*function*/) {
  throw std::runtime_error(library);
}

int main() {
  const auto result = ebnf2svg::draw({{"list.ebnf", "list = item, {',', item};"}}, {});
  if (!result.value) return 1;
  return std::fputs(result.value->files.at(0).bytes.c_str(), stdout) < 0 ? 1 : 0;
}
