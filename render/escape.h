#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

bool needs_xml_escapes(std::string_view text);

/// `text` as XML or HTML text, or as an attribute value in double quotes.
std::string xml_escaped(std::string_view text);

/// As `xml_escaped`, with a reference also for each sign that some dialect of Markdown would act on.
std::string markdown_proof(std::string_view text);

/// `text` with each byte as %XX, but for letters, digits, `-._~` and those in `kept`.
std::string percent_encoded(std::string_view text, std::string_view kept = "");

}  // namespace ebnf2svg
