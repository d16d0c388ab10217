#include "on_demand/on_demand.h"

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace ebnf2svg {

void* load_function(const char* library, const char* function) {
  // It is never closed: a library may register types with GLib, which cannot be undone.
  void* handle = dlopen(library, RTLD_LAZY);
  void* address = handle != nullptr ? dlsym(handle, function) : nullptr;
  if (address != nullptr) return address;
  const char* reason = dlerror();
  throw std::runtime_error(std::string("this needs the library ") + library +
                           ", which is missing or too old: " + (reason != nullptr ? reason : function));
}

}  // namespace ebnf2svg
