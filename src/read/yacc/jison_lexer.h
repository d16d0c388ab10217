#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace ebnf2svg::exact {

/// The tokens that the `%lex` section of a Jison grammar returns, each with its text if that is always the same.
std::map<std::string, std::optional<std::string>> jison_tokens(std::string_view section);

}  // namespace ebnf2svg::exact
