#pragma once

#include "read/ebnf/attempt.h"

namespace ebnf2svg {

inline constexpr std::string_view unaccounted_message = "this text is in no figure, and was not understood";

/// The first character of `text` that is not white space and belongs to no box, operator or comment of the reading, nor
/// to a stretch that it reported. It goes by the finished rules, so it also finds what the parser has dropped.
std::optional<std::size_t> first_unaccounted(std::string_view text, const Attempt& attempt);

}  // namespace ebnf2svg
