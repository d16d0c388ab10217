#include "read/ebnf/scan/scanner.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "grammar/text.h"
#include "read/ebnf/scan/bare_symbols.h"
#include "read/ebnf/scan/phrases.h"
#include "read/mapped_text.h"

namespace ebnf2svg {
namespace {

Match next_match(const ScanState& state) {
  if (state.in_word_list) return listed_word(state);
  for (const std::string_view sign : state.vocabulary.signs) {
    if (!state.rest.starts_with(sign)) continue;
    const bool defines_it = state.starts_line && contains(line_ahead(state.rest), "::=");
    return {defines_it ? Lexeme::Directive : Lexeme::Sentence, sign.size(), Feature::Sentences};
  }
  if (const auto phrase = match_phrase(state)) return *phrase;
  return state.has(Feature::BareTerminals) ? next_bare_symbol(state) : next_quoted_symbol(state);
}

/// Scans `text` from `at` to its end.
void scan_block(std::string_view text, std::size_t at, ScanState state, Scan& result) {
  bool after_blank_line = true;
  bool line_is_blank = true;
  bool starts_block = at > 0;
  while (at < text.size()) {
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
    if (state.in_word_list && state.starts_line) state.in_word_list = !after_blank_line && !ends_word_list(state);
    const Match match = next_match(state);
    assert(match.length > 0 && match.length <= state.rest.size());
    const Token token{.kind = match.kind,
                      .feature = match.feature,
                      .attached = state.attached,
                      .starts_line = state.starts_line,
                      .starts_paragraph = after_blank_line,
                      .starts_block = starts_block,
                      .begin = static_cast<std::uint32_t>(at),
                      .end = static_cast<std::uint32_t>(at + match.length)};
    at = token.end;
    line_is_blank = state.at_margin = false;
    state.attached = !token.is(Lexeme::Comment) || token.feature == Feature::Annotations;
    if (token.is(Lexeme::Comment)) {
      result.comments.push_back(token);
      state.starts_line |= contains(token.in(text), "\n");
    } else {
      result.tokens.push_back(token);
      state.previous = token;
      state.rules_are_numbered |= token.is(Lexeme::RuleNumber);
      state.in_word_list |= token.is(Lexeme::OneOf);
      state.starts_line = after_blank_line = starts_block = false;
    }
  }
}

}  // namespace

void add_to_vocabulary(Vocabulary& vocabulary, std::string_view text, std::span<const LineHead> heads) {
  for (const LineHead& head : heads) vocabulary.names.insert(head.name);
  vocabulary.has_angle_names |= std::ranges::any_of(heads, &LineHead::in_angles);
  constexpr std::size_t most_signs = 16;
  const auto is_sign = [](std::string_view word) {
    return word.size() >= 3 && std::ranges::all_of(word, [](char c) { return is_one_of(c, "<>:!$%&@^~"); });
  };
  for (std::size_t at = text.find("::="); at != std::string_view::npos && vocabulary.signs.size() < most_signs;
       at = text.find("::=", at + 1)) {
    const std::string_view before = text.substr(0, at).substr(at - std::min<std::size_t>(at, 80));
    const std::vector<std::string_view> head = words_of(before.substr(before.rfind('\n') + 1));
    if (head.size() == 3 && is_sign(head[0]) && is_sign(head[2]))
      vocabulary.signs.insert(vocabulary.signs.end(), {head[0], head[2]});
  }
}

Scan scan(std::string_view text, Features features, const Vocabulary& vocabulary) {
  constexpr std::size_t usual_token_bytes = 4;
  Scan result;
  result.tokens.reserve(text.size() / usual_token_bytes);
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find(block_separator, at), text.size());
    scan_block(text.substr(0, end), at,
               {.features = features, .vocabulary = vocabulary, .starts_line = true, .at_margin = true}, result);
  }
  return result;
}

}  // namespace ebnf2svg
