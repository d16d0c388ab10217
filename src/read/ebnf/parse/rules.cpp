#include "read/ebnf/parse/rules.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/ebnf/outline/comments.h"
#include "read/ebnf/parse/bare_operators.h"
#include "read/ebnf/parse/doubts.h"
#include "read/ebnf/parse/parser.h"
#include "read/ebnf/scan/lexemes.h"
#include "read/ebnf/scan/name_text.h"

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

std::string parameter_of(const RuleText& text, FileContext& file) {
  if (text.parameters.size() < 2) return "";
  if (text.parameters.size() != 3 || !text.parameters[1].is(Lexeme::Name)) {
    file.error(text.parameters[1], "expected the name of just one parameter");
    return "n";
  }
  return std::string(file.text_of(text.parameters[1]));
}

/// Go's `newline = /* the code point U+000A */ .` describes its body; `/* empty */` says that there is none.
void describe_by_comment(Rule& rule, Tokens comments, FileContext& file) {
  if (comments.empty() || !file.has(Feature::CommentBodies) || file.strict()) return;
  const Token& comment = comments[0];
  const bool bracketed = comment.feature == Feature::BlockComments ||
                         (comment.feature == Feature::ParenComments && !file.traits().allows_empty_anywhere);
  std::string words = bracketed ? single_spaced(comment_content(file.text_of(comment))) : "";
  const std::string lower = ascii_lowercase(words);
  if (words.empty() || lower.starts_with("empty") || lower == "nothing" || lower == "epsilon" || lower == "ε" ||
      comment.starts_paragraph)
    return;
  if (contains(words, "::="))
    file.warn(file.span_of(comment), "this comment holds a rule; if its brackets are terminals, quote them");
  file.use(Feature::CommentBodies, file.span_of(comment));
  rule.body = {Prose{std::move(words)}, file.span_of(comment)};
}

Rule parse_rule(const RuleText& text, bool bars_decorate, Names& names, FileContext& file) {
  const Notation notation = file.dialect().notation;
  Rule rule{.name = names.spelling(name_text(text.name, file.text()), notation),
            .parameter = parameter_of(text, file),
            .span = covering(file.span_of(text.name.front()), file.span_of(text.name.back())),
            .notation = notation,
            .extends = file.text_of(text.defines) == "=/"};
  if (text.name.size() > 1) file.use(Feature::SpacedNames, rule.span);
  if (text.defines.is(Lexeme::Defines) && !rule.extends && text.defines.feature != file.dialect().defines &&
      !file.strict()) {
    file.tolerate(text.defines,
                  fmt::format("this '{}' is read as the defining symbol, though other rules here use another",
                              file.text_of(text.defines)));
  }
  if (text.body.size() > most_tokens_in_rule) {
    file.error(rule.span, fmt::format("'{}' is too large for the limit of 20,000 boxes in one figure", rule.name));
    return rule;
  }

  const bool bare = file.has(Feature::BareTerminals);
  const std::vector<Token> classified =
      bare ? classify_bare_operators(text.body, rule.name, file) : std::vector<Token>();
  RuleContext context{file, names, rule, Cursor(bare ? Tokens(classified) : text.body, text.defines)};
  rule.body = parse_body(context, bars_decorate);
  return rule;
}

}  // namespace

void parse_rules(const std::vector<RuleText>& texts, Tokens comments, Names& names, FileContext& file,
                 Definitions& definitions) {
  const bool bars_decorate = leading_bars_decorate(texts);
  if (definitions.rules.empty()) definitions.rules.reserve(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const RuleText& text = texts[i];
    const std::size_t errors = file.error_count();
    const auto next = i + 1 < texts.size() ? texts[i + 1].begin : static_cast<std::uint32_t>(file.text().size());
    const Tokens comments_inside = comments_between(comments, text.defines.end, text.terminator ? text.end : next);
    Rule rule = parse_rule(text, bars_decorate, names, file);
    if (file.error_count() == errors) warn_of_doubts(text, comments_inside, file);
    if (file.error_count() > errors) continue;
    rule.comment = comment_prose(comments_between(comments, i == 0 ? 0 : texts[i - 1].end, text.begin), file.text());
    if (text.body.empty()) describe_by_comment(rule, comments_inside, file);
    (text.defines.is(Lexeme::DefinesMeta) ? definitions.metarules : definitions.rules).push_back(std::move(rule));
  }
}

}  // namespace ebnf2svg
