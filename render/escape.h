#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

bool needs_xml_escapes(std::string_view text);
/// `text` as XML or HTML text, or as an attribute value in double quotes.
std::string xml_escaped(std::string_view text);

/// `text` with each byte as %XX, but for letters, digits, `-._~` and those in `kept`.
std::string percent_encoded(std::string_view text, std::string_view kept = "");

inline constexpr std::size_t longest_number = 24;
/// Writes `value` with at most two decimals, and returns the end of it.
char* write_number(char* out, double value);

}  // namespace ebnf2svg
