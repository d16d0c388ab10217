#pragma once

#include <functional>
#include <optional>
#include <string_view>

namespace ebnf2svg {

/// The offset of the first line of which `test` holds. Lines are given without white space at their ends, and those
/// in a block comment that starts a line are passed over: it may quote another kind of grammar.
std::optional<std::size_t> find_line(std::string_view text, const std::function<bool(std::string_view line)>& test);

/// `line` after the name that it starts with and any white space; nothing if it starts with none.
std::optional<std::string_view> after_name(std::string_view line);

}  // namespace ebnf2svg
