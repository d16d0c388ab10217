#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

/// CLI11 2.1 reads a subset of TOML. This is `text` without comments, with each array on one line, and with the signs
/// masked that CLI11 would take for comments and separators even inside quotes, as in link = "syntax.html#{rule}".
std::string plain_toml(std::string_view text);

/// A value of `plain_toml` as it was written.
std::string unmasked(std::string value);

}  // namespace ebnf2svg
