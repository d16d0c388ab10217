#pragma once

namespace ebnf2svg {

/// A run is so short that growing the heap page by page would be a good part of it. With glibc this asks for large
/// steps and huge pages; elsewhere it does nothing. Call it before any thread is started.
void prepare_heap();

}  // namespace ebnf2svg
