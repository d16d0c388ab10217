#include "read/ebnf/parse/undefined_words.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/text.h"
#include "read/ebnf/outline/name_text.h"

namespace ebnf2svg {
namespace {

/// Grammars leave these to the scanner, and languages seldom have them as keywords.
bool names_token_class(std::string_view word) {
  return is_among(
      word,
      "id ident identifier name number num numeral integer digit digits letter literal constant character "
      "symbol word text expr expression expressions statement statements stmt stmts declaration declarations args "
      "arguments params parameters newline eof");
}

/// Enough of a rule to show what kind it is, and little enough to look through for each of its words.
Tokens start_of_body(const RuleContext& context) {
  constexpr std::size_t most_tokens = 200;
  return context.cursor.all().first(std::min(context.cursor.all().size(), most_tokens));
}

bool is_whole_alternative(const Cursor& cursor) {
  const Tokens before = cursor.all().first(cursor.index() - 1);
  const bool starts = before.empty() || before.back().is(Lexeme::Bar) || before.back().opens();
  return starts && (cursor.done() || cursor.at(Lexeme::Bar) || cursor.peek().closes());
}

bool has_comparison(const RuleContext& context) {
  return std::ranges::any_of(start_of_body(context), [&](const Token& token) {
    return is_among(context.file.text_of(token), "= < > <= >= == !=");
  });
}

bool is_recursive(const RuleContext& context) {
  return std::ranges::any_of(start_of_body(context), [&](const Token& token) {
    return token.is(Lexeme::Name) && name_text(token, context.file.text()) == context.rule.name;
  });
}

/// True if the rule has terminals or defined names, and no other bare letter or number that lacks a rule.
bool stands_alone(const RuleContext& context) {
  const auto is_short = [&](const Token& token) {
    const std::string text(context.file.text_of(token));
    return token.is(Lexeme::Number) || (token.is_any(Lexeme::Bare, Lexeme::Name) && text.size() == 1 &&
                                        is_alnum(text[0]) && (token.is(Lexeme::Bare) || !context.defines(text)));
  };
  const auto is_known = [&](const Token& token) {
    return (token.is_any(Lexeme::Quoted, Lexeme::Bare) && !is_short(token)) ||
           context.defines(std::string(context.file.text_of(token)));
  };
  const Tokens body = start_of_body(context);
  return std::ranges::count_if(body, is_short) == 1 && std::ranges::count(body, Lexeme::Bar, &Token::kind) > 0 &&
         (std::ranges::any_of(body, is_known) || context.file.dialect().angle_names);
}

}  // namespace

bool stands_for_nothing(const Token& word, RuleContext& context) {
  FileContext& file = context.file;
  const std::string_view text = file.text_of(word);
  if (text.size() > 16) return false;
  if (is_among(text, "ε ϵ ɛ 𝜀 𝜖 %empty <empty>")) return true;
  if (file.strict() || !is_whole_alternative(context.cursor)) return false;
  const bool is_bare = file.has(Feature::BareTerminals);
  if (is_among(
          text,
          "epsilon Epsilon EPSILON <epsilon> <Epsilon> <EPSILON> <EMPTY> <Empty> <nothing> <ε> λ Λ %e \\epsilon є ∈"))
    return true;
  // Each of these could also be a token.
  const bool is_word = is_among(text, "empty Empty nothing lambda Lambda LAMBDA <lambda> eps EPS <eps> ∅ € \\e") ||
                       (is_among(text, "EMPTY NOTHING") && (!is_bare || is_recursive(context))) ||
                       (is_among(text, "<> <null>") && is_recursive(context) && !has_comparison(context));
  const bool is_letter_or_zero = is_among(text, "e E 0") && stands_alone(context) &&
                                 (file.dialect().has_quotes || text != "0" || std::ssize(start_of_body(context)) > 3);
  if (!is_word && !is_letter_or_zero) return false;
  file.remark_once(file.span_of(word),
                   fmt::format("'{}' is read as the empty sequence; if it is a terminal, quote it", text));
  return true;
}

std::optional<Expression> read_undefined(const std::string& name, const Token& word, Span span, RuleContext& context) {
  FileContext& file = context.file;
  const bool in_angles = word.feature == Feature::AngleNames;
  for (const std::string_view suffix : {"_opt", "-opt", "opt"}) {
    if (!name.ends_with(suffix) || name == suffix || file.strict()) continue;
    const std::string stem = name.substr(0, name.size() - suffix.size());
    const Names::Definition* definition = context.definition_of(stem);
    if (definition == nullptr ? !file.has(Feature::LineAlternatives) || suffix != "_opt" : definition->has_parameter)
      continue;
    if (!file.has(Feature::LineAlternatives))
      file.remark_once(span, fmt::format("a name that has no rule and ends in '{}' is read as an option", suffix));
    return Expression{Option{}, span, {{Reference{definition != nullptr ? definition->name : stem}, span}}};
  }
  if (in_angles) return std::nullopt;
  const bool is_keyword =
      std::ranges::all_of(name, [](char c) { return is_lower(c) || is_digit(c); }) && !names_token_class(name);
  const bool is_character =
      name.size() == 1 && (name == "_" || std::ranges::count_if(start_of_body(context), [](const Token& token) {
                                            return token.is(Lexeme::Name) && token.end == token.begin + 1;
                                          }) > 9);
  if (file.dialect().angle_names && !file.has(Feature::BareTerminals) && !file.has(Feature::UndefinedTerminals) &&
      is_among(name, "letter letters digit digits identifier")) {
    file.remark_once(span, fmt::format("'{}' is read as a name; if it is a terminal, quote it", name));
    return std::nullopt;
  }
  if (file.dialect().angle_names && !file.has(Feature::BareTerminals) && !in_capitals(name) &&
      !file.dialect().assumed.contains("undefined") && !file.strict())
    file.remark_once(span,
                     "a word without quotes, angle brackets or a rule is read as a terminal; for a name, pass --assume "
                     "undefined=names");
  const bool has_bare_keywords = file.dialect().angle_names && !file.dialect().assumed.contains("undefined");
  const bool is_terminal = has_bare_keywords || file.has(Feature::UndefinedTerminals) ||
                           (file.has(Feature::UndefinedKeywords) && (is_keyword || is_character));
  return is_terminal ? std::optional(Expression{Terminal{name}, span}) : std::nullopt;
}

}  // namespace ebnf2svg
