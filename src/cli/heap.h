#pragma once

#include <memory>

namespace ebnf2svg {

/// A run is so short that growing the heap page by page would be a good part of it. With glibc this asks for large
/// steps and huge pages; elsewhere it does nothing. Call it before any thread is started.
void prepare_heap();

/// Each thread has a heap of its own, and asks for itself.
void prefer_huge_pages();

/// Keeps `remains` until the next call. Usually the program ends first, and the system frees faster than destructors.
void free_later(std::shared_ptr<void> remains);

}  // namespace ebnf2svg
