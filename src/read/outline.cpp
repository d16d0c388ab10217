#include "read/outline.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "read/prose.h"

namespace ebnf2svg {
namespace {

bool is_declaration(const Token& token) {
  return token.is(Lexeme::Directive) || token.is(Lexeme::Declaration);
}

/// How many of the tokens between a defining symbol and the next head are the rule's body.
std::size_t body_length(Tokens tokens, const Token& head, const Names& names, const Reading& reading) {
  const bool terminated = std::ranges::any_of(tokens, [](const Token& token) { return token.is(Lexeme::Terminator); });
  int depth = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.is(Lexeme::Terminator) || token.is(Lexeme::Directive)) return i;
    if (token.is(Lexeme::Declaration)) {
      // The item before the operator opens the declaration, perhaps as `name^context`.
      const std::size_t subject = i >= 3 && tokens[i - 2].is(Lexeme::Caret) ? 3 : 1;
      return i - std::min(i, subject);
    }
    if (token.starts_line && i > 0 && (tokens[i - 1].ends_item() || tokens[i - 1].is(Lexeme::Remark) || i == 1)) {
      const bool may_end =
          token.starts_paragraph || (depth <= 0 && !(terminated && reading.dialect().notation <= Notation::Wirth));
      if (may_end && starts_prose(tokens.subspan(i), head, names, reading)) return i;
    }
    depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
  }
  return tokens.size();
}

void check_terminators(const std::vector<RuleText>& rules, Reading& reading) {
  const auto has_terminator = [](const RuleText& rule) { return rule.terminator.has_value(); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(rules, has_terminator));
  const Notation notation = reading.dialect().notation;
  const bool customary =
      count > 0 && (notation <= Notation::Wirth ? count * 4 >= rules.size() : count * 2 > rules.size());
  const std::string_view usual =
      count > 0 ? reading.text_of(*std::ranges::find_if(rules, has_terminator)->terminator) : "";
  for (const RuleText& rule : rules) {
    const Token& last = rule.body.empty() ? rule.defines : rule.body.back();
    const Token end{.begin = last.end, .end = last.end};
    if (last.is_mistake() || (notation == Notation::Williams && usual == ".")) continue;
    if (!rule.terminator && customary && !reading.strict()) {
      reading.slip(end, fmt::format("expected '{}' at the end of this rule", usual));
    } else if (!rule.terminator) {
      reading.use(Feature::Unterminated, reading.span_of(end));
    } else if (!customary && !reading.strict()) {
      reading.slip(*rule.terminator,
                   fmt::format("this '{}' is read as the end of the rule, though most rules here have none",
                               reading.text_of(*rule.terminator)));
    }
  }
}

std::unordered_set<std::string_view> words_in(const std::vector<RuleText>& rules, const Reading& reading) {
  std::unordered_set<std::string_view> words;
  for (const RuleText& rule : rules) {
    for (const Tokens part : {rule.name, rule.body}) {
      for (const Token& token : part) words.insert(reading.text_of(token));
    }
  }
  return words;
}

}  // namespace

std::vector<RuleText> outline(Tokens tokens, const std::vector<Head>& heads, const Names& names, const Source& source,
                              Reading& reading) {
  std::vector<RuleText> rules;
  rules.reserve(heads.size());
  std::vector<Tokens> gaps;
  const auto add_gap = [&](Tokens gap) {
    if (const auto declaration = std::ranges::find_if(gap, is_declaration);
        declaration != gap.end() && declaration - gap.begin() <= 3) {
      reading.use(declaration->feature, reading.span_of(*declaration));
      reading.note(reading.span_of(gap[0]), "these declarations define no rule and are not drawn");
    } else if (!gap.empty()) {
      gaps.push_back(gap);
    }
  };
  add_gap(tokens.first(heads.front().first));
  for (std::size_t h = 0; h < heads.size(); ++h) {
    const Head& head = heads[h];
    const std::size_t next = h + 1 < heads.size() ? heads[h + 1].first : tokens.size();
    const Tokens after = tokens.subspan(head.defines + 1, next - head.defines - 1);
    RuleText rule{.name = tokens.subspan(head.name, head.name_end - head.name),
                  .parameters = tokens.subspan(head.name_end, head.defines - head.name_end),
                  .defines = tokens[head.defines],
                  .body = after.first(body_length(after, tokens[head.first], names, reading)),
                  .begin = tokens[head.first].begin};
    if (rule.body.size() < after.size() && after[rule.body.size()].is(Lexeme::Terminator))
      rule.terminator = after[rule.body.size()];
    const std::size_t used = rule.body.size() + (rule.terminator ? 1 : 0);
    rule.end = tokens[head.defines + used].end;
    for (const Token& token : tokens.subspan(head.first, head.defines + 1 + used - head.first)) {
      reading.use(token.feature, reading.span_of(token));
    }
    add_gap(after.subspan(used));
    rules.push_back(rule);
  }
  check_terminators(rules, reading);
  if (!gaps.empty()) report_gaps(gaps, words_in(rules, reading), source, reading);
  return rules;
}

}  // namespace ebnf2svg
