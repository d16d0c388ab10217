#pragma once

#include <string>
#include <string_view>

#include "read/ebnf/file_context.h"

namespace ebnf2svg {

/// The message for finding `token` where `expected` should stand. A token that is a mistake in itself explains that.
std::string unexpected(const Token& token, std::string_view expected, const FileContext& file);

/// The message for an opening bracket that nothing closes.
std::string unclosed(const Token& opener, const FileContext& file);

/// The token to blame for the open quote `body[index]`. In `"a, "b"` it is the last quote that is left over, but the
/// first terminal that lacks one.
const Token& blamed_quote(Tokens body, std::size_t index);

}  // namespace ebnf2svg
