#pragma once

#include <cstddef>

namespace ebnf2svg {

/// The lines of a code block in a Markdown page, counted from 0. A fenced one has its closing fence.
struct CodeLines {
  std::size_t first = 0;
  std::size_t last = 0;
  bool is_fenced = false;
  bool is_closed = true;
};

}  // namespace ebnf2svg
