#pragma once

#include <string_view>

namespace ebnf2svg {

/// True if `text` matches the shell pattern, with its `*`, `?`, `[...]` and `\`. It counts characters, not bytes.
bool matches_glob(std::string_view pattern, std::string_view text);

}  // namespace ebnf2svg
