#include "cli/heap.h"

#include <cstdlib>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace ebnf2svg {

void prepare_heap() {
#ifdef __GLIBC__
  constexpr int step = 24 << 20;
  mallopt(M_MXFAST, 0);
  mallopt(M_TOP_PAD, step);
  mallopt(M_MMAP_THRESHOLD, step);
#endif
  prefer_huge_pages();
}

void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t huge_page = 2 << 20;
  std::size_t size = 10 * huge_page;
  // This block is cut from where the thread's next ones will be.
  void* const block = std::malloc(size);
  void* start = block;
  if (block != nullptr && std::align(huge_page, huge_page, start, size) != nullptr) madvise(start, size, MADV_HUGEPAGE);
  std::free(block);
#endif
}

void free_later(std::shared_ptr<void> remains) {
  static auto* const kept = new std::shared_ptr<void>();
  *kept = std::move(remains);
}

}  // namespace ebnf2svg
