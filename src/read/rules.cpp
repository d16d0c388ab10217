#include "read/rules.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/bare_operators.h"
#include "read/comments.h"
#include "read/doubts.h"
#include "read/lexemes.h"
#include "read/parser.h"

namespace ebnf2svg {
namespace {

/// No rule within the limit on boxes needs this many, and refusing here keeps the refusal quick.
constexpr std::size_t most_tokens_in_rule = 20 * limits::boxes;

bool leading_bars_decorate(const std::vector<RuleText>& texts) {
  int choices = 0;
  int led_by_bar = 0;
  for (const RuleText& text : texts) {
    int depth = 0;
    int bars = 0;
    for (const Token& token : text.body) {
      depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
      bars += depth == 0 && token.is(Lexeme::Bar) ? 1 : 0;
    }
    const int leading = bars > 0 && text.body[0].is(Lexeme::Bar) ? 1 : 0;
    choices += bars > leading ? 1 : 0;
    led_by_bar += bars > leading ? leading : 0;
  }
  return choices > 0 && led_by_bar * 4 >= choices * 3;
}

std::string parameter_of(const RuleText& text, Reading& reading) {
  if (text.parameters.size() < 2) return "";
  if (text.parameters.size() != 3 || !text.parameters[1].is(Lexeme::Name)) {
    reading.error(text.parameters[1], "expected the name of just one parameter");
    return "n";
  }
  return std::string(reading.text_of(text.parameters[1]));
}

/// Go's `newline = /* the code point U+000A */ .` describes its body; `/* empty */` says that there is none.
void describe_by_comment(Rule& rule, Tokens comments, Reading& reading) {
  if (comments.empty() || !reading.has(Feature::CommentBodies) || reading.strict()) return;
  const Token& comment = comments[0];
  const bool bracketed = comment.feature == Feature::BlockComments ||
                         (comment.feature == Feature::ParenComments && rule.notation != Notation::Iso);
  std::string words = bracketed ? single_spaced(comment_content(reading.text_of(comment))) : "";
  const std::string lower = ascii_lowercase(words);
  if (words.empty() || lower.starts_with("empty") || lower == "nothing" || lower == "epsilon" || lower == "ε" ||
      comment.starts_paragraph)
    return;
  if (contains(words, "::="))
    reading.warn(reading.span_of(comment), "this comment holds a rule; if its brackets are terminals, quote them");
  reading.use(Feature::CommentBodies, reading.span_of(comment));
  rule.body = {Prose{std::move(words)}, reading.span_of(comment)};
}

Rule parse_rule(const RuleText& text, bool bars_decorate, Names& names, Reading& reading) {
  const Notation notation = reading.dialect().notation;
  Rule rule{.name = names.spelling(name_text(text.name, reading.text()), notation),
            .parameter = parameter_of(text, reading),
            .span = covering(reading.span_of(text.name.front()), reading.span_of(text.name.back())),
            .notation = notation,
            .extends = reading.text_of(text.defines) == "=/"};
  if (text.name.size() > 1) reading.use(Feature::SpacedNames, rule.span);
  if (text.defines.is(Lexeme::Defines) && !rule.extends && text.defines.feature != reading.dialect().defines &&
      !reading.strict()) {
    reading.slip(text.defines,
                 fmt::format("this '{}' is read as the defining symbol, though other rules here use another",
                             reading.text_of(text.defines)));
  }
  if (text.body.size() > most_tokens_in_rule) {
    reading.error(rule.span, fmt::format("'{}' is too large for the limit of 20,000 boxes in one figure", rule.name));
    return rule;
  }

  const bool bare = reading.has(Feature::BareTerminals);
  const std::vector<Token> settled = bare ? settle_bare_operators(text.body, rule.name, reading) : std::vector<Token>();
  RuleContext context{reading, names, rule, Cursor(bare ? Tokens(settled) : text.body, text.defines)};
  rule.body = parse_body(context, bars_decorate);
  return rule;
}

}  // namespace

void parse_rules(const std::vector<RuleText>& texts, Tokens comments, Names& names, Reading& reading,
                 Definitions& definitions) {
  const bool bars_decorate = leading_bars_decorate(texts);
  if (definitions.rules.empty()) definitions.rules.reserve(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const RuleText& text = texts[i];
    const std::size_t errors = reading.error_count();
    const auto next = i + 1 < texts.size() ? texts[i + 1].begin : static_cast<std::uint32_t>(reading.text().size());
    const Tokens comments_inside = comments_between(comments, text.defines.end, text.terminator ? text.end : next);
    Rule rule = parse_rule(text, bars_decorate, names, reading);
    if (reading.error_count() == errors) warn_of_doubts(text, comments_inside, reading);
    if (reading.error_count() > errors) continue;
    rule.comment = comment_prose(comments_between(comments, i == 0 ? 0 : texts[i - 1].end, text.begin), reading.text());
    if (text.body.empty()) describe_by_comment(rule, comments_inside, reading);
    (text.defines.is(Lexeme::DefinesMeta) ? definitions.metarules : definitions.rules).push_back(std::move(rule));
  }
}

}  // namespace ebnf2svg
