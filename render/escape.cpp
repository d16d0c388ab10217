#include "render/escape.h"

#include <algorithm>

#include "grammar/text.h"

namespace ebnf2svg {

bool needs_xml_escapes(std::string_view text) {
  return std::ranges::any_of(text, [](char c) { return c == '&' || c == '<' || c == '>' || c == '"'; });
}

std::string xml_escaped(std::string_view text) {
  if (!needs_xml_escapes(text)) return std::string(text);
  std::string out;
  for (const char c : text) {
    switch (c) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      default: out += c;
    }
  }
  return out;
}

std::string percent_encoded(std::string_view text, std::string_view kept) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string encoded;
  encoded.reserve(text.size());
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_alnum(c) || is_one_of(c, "-._~") || is_one_of(c, kept)) {
      encoded += c;
    } else {
      encoded += {'%', hex[byte >> 4], hex[byte & 0xF]};
    }
  }
  return encoded;
}

std::string markdown_proof(std::string_view text) {
  std::string safe;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool is_in_word =
        is_one_of(c, "_-.") && i > 0 && i + 1 < text.size() && is_alnum(text[i - 1]) && is_alnum(text[i + 1]);
    if (is_alnum(c) || !is_ascii(c) || is_in_word || is_one_of(c, " ,;()")) {
      safe += c;
    } else {
      safe += "&#" + std::to_string(static_cast<int>(c)) + ";";
    }
  }
  return safe;
}

}  // namespace ebnf2svg
