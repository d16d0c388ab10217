#include "read/ebnf/scan/scanner.h"

#include <utility>

#include "grammar/text.h"
#include "read/ebnf/scan/bare_symbols.h"
#include "read/ebnf/scan/symbols.h"

namespace ebnf2svg {

Scan scan(std::string_view text, Features features) {
  Scan result;
  result.tokens.reserve(text.size() / 8);
  const auto next_symbol = features.has(Feature::BareTerminals) ? next_bare_symbol : next_quoted_symbol;
  ScanState state{.features = features, .starts_line = true, .at_margin = true};
  bool after_blank_line = true;
  bool line_is_blank = true;
  for (std::size_t at = 0; at < text.size();) {
    state.rest = text.substr(at);
    if (const std::size_t space = space_length(state.rest); space > 0) {
      state.attached = false;
      state.at_margin = text[at] == '\n';
      if (state.at_margin) {
        after_blank_line |= std::exchange(line_is_blank, true);
        state.starts_line = true;
      }
      at += space;
      continue;
    }
    const Match match = next_symbol(state);
    const Token token{match.kind,
                      match.feature,
                      state.attached,
                      state.starts_line,
                      after_blank_line,
                      static_cast<std::uint32_t>(at),
                      static_cast<std::uint32_t>(at + match.length)};
    at = token.end;
    line_is_blank = state.at_margin = false;
    state.attached = !token.is(Lexeme::Comment);
    if (token.is(Lexeme::Comment)) {
      result.comments.push_back(token);
      state.starts_line |= contains(token.in(text), "\n");
    } else {
      result.tokens.push_back(token);
      state.previous = token;
      state.rules_are_numbered |= token.is(Lexeme::RuleNumber);
      state.starts_line = after_blank_line = false;
    }
  }
  return result;
}

}  // namespace ebnf2svg
