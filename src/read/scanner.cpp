#include "read/scanner.h"

#include <utility>

#include "grammar/text.h"
#include "read/bare_symbols.h"
#include "read/symbols.h"

namespace ebnf2svg {

Scan scan(std::string_view text, Features features) {
  Scan result;
  result.tokens.reserve(text.size() / 8);
  const auto next_symbol = features.has(Feature::BareTerminals) ? next_bare_symbol : next_quoted_symbol;
  Place place{.features = features, .starts_line = true, .at_margin = true};
  bool after_blank_line = true;
  bool line_is_blank = true;
  for (std::size_t at = 0; at < text.size();) {
    place.rest = text.substr(at);
    if (const std::size_t space = space_length(place.rest); space > 0) {
      place.attached = false;
      place.at_margin = text[at] == '\n';
      if (place.at_margin) {
        after_blank_line |= std::exchange(line_is_blank, true);
        place.starts_line = true;
      }
      at += space;
      continue;
    }
    const Match match = next_symbol(place);
    const Token token{match.kind,
                      match.feature,
                      place.attached,
                      place.starts_line,
                      after_blank_line,
                      static_cast<std::uint32_t>(at),
                      static_cast<std::uint32_t>(at + match.length)};
    at = token.end;
    line_is_blank = place.at_margin = false;
    place.attached = !token.is(Lexeme::Comment);
    if (token.is(Lexeme::Comment)) {
      result.comments.push_back(token);
      place.starts_line |= contains(token.in(text), "\n");
    } else {
      result.tokens.push_back(token);
      place.previous = token;
      place.rules_are_numbered |= token.is(Lexeme::RuleNumber);
      place.starts_line = after_blank_line = false;
    }
  }
  return result;
}

}  // namespace ebnf2svg
