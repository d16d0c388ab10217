#include "cli/system/libraries.h"

#include <dlfcn.h>

namespace ebnf2svg {

void* find_symbol(const char* library, const char* symbol) {
  // It is never closed: a library may register types with GLib, which cannot be undone.
  void* handle = dlopen(library, RTLD_NOW);
  return handle == nullptr ? nullptr : dlsym(handle, symbol);
}

}  // namespace ebnf2svg
