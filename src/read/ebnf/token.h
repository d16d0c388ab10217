#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "read/ebnf/features.h"

namespace ebnf2svg {

// clang-format off
enum class Lexeme : std::uint8_t {
  // Whole items
  Name, Quoted, Bare, Class, Code, Pattern, Special, Wildcard, Sentence, Condition,
  // Operators
  Number, Defines, DefinesMeta, Bar, Comma, Minus, Star, Plus, Question, Ellipsis, Ampersand, Caret, Not, OneOf,
  OpenGroup, OpenOption, OpenRepeat, CloseGroup, CloseOption, CloseRepeat,
  // Around the body of a rule
  Terminator, RuleNumber, Relations, Remark, Directive, Declaration, Comment,
  // Mistakes, unless they turn out to stand in prose
  Stray, UnclosedQuote, UnclosedComment, UnclosedSpecial, UnclosedName, AmbiguousSymbol,
};
// clang-format on

struct Token {
  Lexeme kind = Lexeme::Stray;
  Feature feature = Feature::Common;  ///< What allowed it to be read so.
  bool attached = false;              ///< Nothing lies between it and the token before.
  bool starts_line = false;
  bool starts_paragraph = false;  ///< A blank line lies between it and the token before.
  bool starts_block = false;      ///< It is the first after a `block_separator`.
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool is(Lexeme lexeme) const { return kind == lexeme; }
  template <class... Lexemes>
  bool is_any(Lexemes... lexemes) const {
    return (is(lexemes) || ...);
  }
  bool is_mistake() const {
    using enum Lexeme;
    return is_any(Stray, UnclosedQuote, UnclosedComment, UnclosedSpecial, UnclosedName, AmbiguousSymbol);
  }
  bool is_item() const {
    using enum Lexeme;
    return is_any(Name, Quoted, Bare, Class, Code, Pattern, Special, Wildcard, Sentence, Condition);
  }
  bool opens() const { return is_any(Lexeme::OpenGroup, Lexeme::OpenOption, Lexeme::OpenRepeat); }
  bool closes() const { return is_any(Lexeme::CloseGroup, Lexeme::CloseOption, Lexeme::CloseRepeat); }
  bool is_postfix() const { return is_any(Lexeme::Star, Lexeme::Plus, Lexeme::Question); }
  /// An exception's sign that could also stand in a range, as `but not` and `\` could not.
  bool is_hyphen() const {
    return is(Lexeme::Minus) && (feature == Feature::Common || feature == Feature::CurlyQuotes);
  }
  bool starts_item() const { return is_item() || opens(); }
  bool ends_item() const { return is_item() || closes() || is_postfix() || is(Lexeme::Ellipsis); }
  /// The bracket that closes this opening one.
  Lexeme closer() const {
    assert(opens());
    if (is(Lexeme::OpenGroup)) return Lexeme::CloseGroup;
    return is(Lexeme::OpenOption) ? Lexeme::CloseOption : Lexeme::CloseRepeat;
  }
  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

using Tokens = std::span<const Token>;

/// The first of `tokens`, and those after it before the next `boundary`.
inline Tokens up_to(Tokens tokens, bool Token::*boundary) {
  return {tokens.begin(),
          std::find_if(tokens.begin() + 1, tokens.end(), [&](const Token& token) { return token.*boundary; })};
}

/// True if the tokens from `first` to `last` are a whole alternative of `body`.
inline bool fills_alternative(Tokens body, std::size_t first, std::size_t last) {
  return (first == 0 || body[first - 1].is(Lexeme::Bar)) &&
         (last + 1 == body.size() || body[last + 1].is_any(Lexeme::Bar, Lexeme::Remark));
}

struct Scan {
  std::vector<Token> tokens;
  std::vector<Token> comments;
};

}  // namespace ebnf2svg
