#pragma once

#include <string_view>

#include "read/ebnf/token.h"

namespace ebnf2svg {

/// Cuts `text` into tokens and comments. It never fails: what it cannot read becomes a token that `is_mistake`.
Scan scan(std::string_view text, Features features);

}  // namespace ebnf2svg
