#pragma once

#include <optional>
#include <string_view>

namespace ebnf2svg {

struct ForeignNotation {
  std::string_view name;
  std::size_t offset = 0;  ///< Of the line that gives it away.
};

/// Recognises the parser generators whose grammars would otherwise be misread or drown in errors.
/// `code` has its comments blanked.
std::optional<ForeignNotation> foreign_notation(std::string_view code);

}  // namespace ebnf2svg
