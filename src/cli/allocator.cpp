// Only the program has this: a library leaves the choice of allocator to its caller.

#include <mimalloc.h>

#include <new>

namespace {

/// Each small page costs a fault while one core reads the grammar. This must come before the first allocation.
[[gnu::constructor(101)]] void ask_for_large_pages() {
  mi_option_set_enabled_default(mi_option_large_os_pages, true);
}

}  // namespace

// When memory runs out, mimalloc's own `new` aborts.
void* operator new(std::size_t bytes) {
  if (void* memory = mi_malloc(bytes)) return memory;
  throw std::bad_alloc();
}

void* operator new[](std::size_t bytes) {
  return operator new(bytes);
}

void operator delete(void* memory) noexcept {
  mi_free(memory);
}

void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  mi_free(memory);
}

void operator delete[](void* memory) noexcept {
  mi_free(memory);
}

void operator delete[](void* memory, std::size_t /*bytes*/) noexcept {
  mi_free(memory);
}
