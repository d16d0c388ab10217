#include "read/ebnf/parse/rules.h"

#include <fmt/format.h>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/ebnf/detect/cost.h"
#include "read/ebnf/habits/bare_operators.h"
#include "read/ebnf/habits/doubts.h"
#include "read/ebnf/habits/implied_operators.h"
#include "read/ebnf/outline/comments.h"
#include "read/ebnf/outline/name_text.h"
#include "read/ebnf/parse/parser.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {
namespace {

/// No rule within the limit on boxes needs this many, and refusing here keeps the refusal quick.
constexpr std::size_t most_tokens_in_rule = 20 * limits::boxes;

std::string parameter_of(const RuleText& text, FileContext& file) {
  if (text.parameters.size() < 2) return "";
  if (text.parameters.size() != 3 || !text.parameters[1].is(Lexeme::Name)) {
    file.error(text.parameters[1], "expected the name of just one parameter");
    return "n";
  }
  file.account_for(file.span_of(text.parameters[1]));
  return std::string(file.text_of(text.parameters[1]));
}

/// Go's `newline = /* the code point U+000A */ .` describes its body; `/* empty */` says that there is none.
void describe_by_comment(Rule& rule, Tokens comments, FileContext& file) {
  const bool is_allowed = !file.strict() || standard_features(rule.notation).has(Feature::CommentBodies);
  if (comments.empty() || !file.has(Feature::CommentBodies) || !is_allowed) return;
  const Token& comment = comments[0];
  const bool bracketed = comment.feature == Feature::BlockComments ||
                         (comment.feature == Feature::ParenComments && !file.traits().allows_empty_anywhere);
  std::string words = bracketed ? single_spaced(comment_content(file.text_of(comment))) : "";
  if (words.empty() || says_empty(file.text_of(comment)) || comment.starts_paragraph) return;
  if (contains(words, "::="))
    file.warn(file.span_of(comment), "this comment holds a rule; if its brackets are terminals, quote them");
  file.use(Feature::CommentBodies, file.span_of(comment));
  rule.body = {Prose{std::move(words)}, file.span_of(comment)};
}

Rule parse_rule(const RuleText& text, Tokens comments, const LeadingBars& leading_bars, Names& names,
                FileContext& file) {
  const Notation notation = file.dialect().notation;
  Rule rule{.name = names.spelling(name_text(text.name, file.text()), notation),
            .parameter = parameter_of(text, file),
            .span = covering(file.span_of(text.name.front()), file.span_of(text.name.back())),
            .notation = notation,
            .extends = file.text_of(text.defines) == "=/"};
  if (text.name.size() > 1) file.use(Feature::SpacedNames, rule.span);
  if (text.defines.is(Lexeme::Defines) && !rule.extends && text.defines.feature != file.dialect().defines &&
      text.defines.feature != file.dialect().second_defines && !file.strict()) {
    file.tolerate(text.defines,
                  fmt::format("this '{}' is read as the defining symbol, though other rules here use another",
                              file.text_of(text.defines)));
  }
  if (text.body.size() > most_tokens_in_rule) {
    file.error(rule.span, fmt::format("'{}' is too large for the limit of 20,000 boxes in one figure", rule.name));
    return rule;
  }

  if (text.body.empty()) describe_by_comment(rule, comments, file);
  if (!rule.body.is_empty()) return rule;
  std::vector<Token> body = with_implied_operators(text, names, file);
  if (file.has(Feature::BareTerminals)) body = classify_bare_operators(body, rule.name, file);
  file.add_cost(cost_of_tokens(body, text, file));
  RuleContext context{file, names, rule, Cursor(body, text.defines), comments};
  rule.body = parse_body(context, leading_bars);
  return rule;
}

}  // namespace

void parse_rules(const std::vector<RuleText>& texts, Tokens comments, Names& names, FileContext& file,
                 Definitions& definitions) {
  const LeadingBars leading_bars(texts);
  definitions.rules.reserve(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const RuleText& text = texts[i];
    const std::size_t errors = file.error_count();
    const auto next = i + 1 < texts.size() ? texts[i + 1].begin : static_cast<std::uint32_t>(file.text().size());
    const Tokens comments_inside = comments_between(comments, text.defines.end, text.terminator ? text.end : next);
    const int cost_before = file.cost();
    Rule rule = parse_rule(text, comments_inside, leading_bars, names, file);
    if (file.error_count() == errors) warn_of_doubts(text, comments_inside, names, file);
    file.cap_cost(cost_before + cost::error);
    if (file.error_count() > errors) {
      file.account_for(file.span_of({.begin = text.begin, .end = text.end}));
      continue;
    }
    // Textbooks give each alternative a rule of its own.
    rule.extends |= text.defines.feature == Feature::Arrow && !definitions.rules.empty() &&
                    definitions.rules.back().name == rule.name;
    rule.comment = comment_prose(comments_between(comments, i == 0 ? 0 : texts[i - 1].end, text.begin), file.text());

    if (text.body.empty() && rule.body.is_empty() && !text.terminator && !file.strict() &&
        !contains(ascii_lowercase(rule.name), "empty") &&
        (comments_inside.empty() || !says_empty(file.text_of(comments_inside[0]))))
      file.remark_once(rule.span, "this rule has no body, and is read as the empty sequence");
    (text.defines.is(Lexeme::DefinesMeta) ? definitions.metarules : definitions.rules).push_back(std::move(rule));
  }
}

}  // namespace ebnf2svg
