#include "read/ebnf/outline/outline.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "grammar/text.h"
#include "read/ebnf/outline/prose.h"

namespace ebnf2svg {
namespace {

bool is_declaration(const Token& token) {
  return token.is(Lexeme::Directive) || token.is(Lexeme::Declaration);
}

/// True for a sentence about the rule, as against one that describes what it matches.
bool is_aside(const Token& sentence, const Token& before, const Token& head, const FileContext& file) {
  const std::string_view text = file.text_of(sentence);
  if (!sentence.starts_line || !(before.ends_item() || before.is(Lexeme::Remark)) || !is_letter(text[0])) return false;
  if (sentence.starts_paragraph || indentation(sentence, file.text()) <= indentation(head, file.text())) return true;
  return is_upper(text[0]) && !before.is(Lexeme::Sentence) && !file.has(Feature::LineAlternatives);
}

/// A word at the margin after a blank line is no more of the rule.
bool stands_apart(const Token& token, const Token& head, const FileContext& file) {
  return token.starts_paragraph && token.is(Lexeme::Name) && token.feature != Feature::AngleNames &&
         indentation(token, file.text()) <= indentation(head, file.text()) && !file.strict();
}

/// The item before REx's operator opens the declaration, perhaps as `name^context`.
std::optional<std::size_t> declaration_start(Tokens tokens, std::size_t i) {
  if (!tokens[i].is(Lexeme::Declaration)) return std::nullopt;
  const std::size_t subject = i >= 3 && tokens[i - 2].is(Lexeme::Caret) ? 3 : 1;
  if (i <= subject) return 0;
  return tokens[i - subject].starts_line ? std::optional(i - subject) : std::nullopt;
}

/// How many of the tokens between a defining symbol and the next head are the rule's body.
std::size_t body_length(Tokens tokens, const Token& head, const Names& names, const FileContext& file) {
  tokens = {tokens.begin(), std::ranges::find_if(tokens, &Token::starts_block)};
  const bool terminated = std::ranges::any_of(tokens, [](const Token& token) { return token.is(Lexeme::Terminator); });
  int depth = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.is(Lexeme::Terminator) || token.is(Lexeme::Directive)) return i;
    if (const auto start = declaration_start(tokens, i)) return *start;
    if (token.is(Lexeme::Sentence) && i > 0 && depth <= 0 && is_aside(token, tokens[i - 1], head, file)) return i;
    if (token.starts_line && i > 0 && (tokens[i - 1].ends_item() || tokens[i - 1].is(Lexeme::Remark) || i == 1)) {
      const bool may_end = token.starts_paragraph || (depth <= 0 && !(terminated && file.traits().requires_terminator));
      if (i > 1 && depth <= 0 && !terminated && stands_apart(token, head, file)) return i;
      if (may_end && starts_prose(tokens.subspan(i), head, names, file)) return i;
    }
    depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
  }
  return tokens.size();
}

void check_terminators(const std::vector<RuleText>& rules, FileContext& file) {
  const auto has_terminator = [](const RuleText& rule) { return rule.terminator.has_value(); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(rules, has_terminator));

  // Where the notation asks for terminators, a quarter of the rules show that the author means to write them.
  const bool customary =
      count > 0 && (file.has(Feature::BareTerminals) ||
                    (file.traits().requires_terminator ? count * 4 >= rules.size() : count * 2 > rules.size()));
  const std::string_view usual =
      count > 0 ? file.text_of(*std::ranges::find_if(rules, has_terminator)->terminator) : "";
  const Features standard = standard_features(file.dialect().notation);
  const bool is_optional = standard.has(Feature::Periods) && standard.has(Feature::Unterminated);
  for (const RuleText& rule : rules) {
    const Token& last = rule.body.empty() ? rule.defines : rule.body.back();
    const Token end{.begin = last.end, .end = last.end};
    if (last.is_mistake() || (is_optional && usual == ".")) continue;
    if (!rule.terminator && customary && !file.strict()) {
      file.tolerate(end, fmt::format("expected '{}' at the end of this rule", usual));
    } else if (!rule.terminator) {
      file.use(Feature::Unterminated, file.span_of(end));
    } else if (!customary && !file.strict()) {
      file.tolerate(*rule.terminator,
                    fmt::format("this '{}' is read as the end of the rule, though most rules here have none",
                                file.text_of(*rule.terminator)));
    }
  }
}

std::unordered_set<std::string_view> words_in(const std::vector<RuleText>& rules, const FileContext& file) {
  std::unordered_set<std::string_view> words;
  for (const RuleText& rule : rules) {
    for (const Tokens part : {rule.name, rule.body}) {
      for (const Token& token : part) words.insert(file.text_of(token));
    }
  }
  return words;
}

}  // namespace

std::vector<RuleText> outline(Tokens tokens, const std::vector<Head>& heads, const Names& names,
                              const LineFinder& line_of, FileContext& file) {
  std::vector<RuleText> rules;
  rules.reserve(heads.size());
  std::vector<Tokens> gaps;
  const auto add_gap_in_block = [&](Tokens gap) {
    if (const auto declaration = std::ranges::find_if(gap, is_declaration);
        declaration != gap.end() && declaration - gap.begin() <= 3) {
      const Span span = covering(file.span_of(gap.front()), file.span_of(gap.back()));
      file.use(declaration->feature, file.span_of(*declaration));
      file.account_for(span);
      if (declaration->feature == Feature::Sentences) {
        file.warn(span, "this defines a sign of the grammar's own, which is drawn as it is written and not expanded");
      } else {
        file.note(span, "these declarations define no rule and are not drawn");
      }
    } else if (!gap.empty()) {
      gaps.push_back(gap);
    }
  };
  const auto add_gap = [&](Tokens gap) {
    while (!gap.empty()) {
      const Tokens part = up_to(gap, &Token::starts_block);
      add_gap_in_block(part);
      gap = gap.subspan(part.size());
    }
  };
  add_gap(tokens.first(heads.front().first));
  for (std::size_t h = 0; h < heads.size(); ++h) {
    const Head& head = heads[h];
    const std::size_t next = h + 1 < heads.size() ? heads[h + 1].first : tokens.size();
    if (head.is_heading) {
      add_gap(tokens.subspan(head.first, next - head.first));
      continue;
    }
    const Tokens after = tokens.subspan(head.defines + 1, next - head.defines - 1);
    RuleText rule{.name = tokens.subspan(head.name, head.name_end - head.name),
                  .parameters = tokens.subspan(head.name_end, head.defines - head.name_end),
                  .defines = tokens[head.defines],
                  .body = after.first(body_length(after, tokens[head.first], names, file)),
                  .begin = tokens[head.first].begin};
    if (rule.body.size() < after.size() && after[rule.body.size()].is(Lexeme::Terminator) &&
        !after[rule.body.size()].starts_block)
      rule.terminator = after[rule.body.size()];
    const std::size_t used = rule.body.size() + (rule.terminator ? 1 : 0);
    rule.end = tokens[head.defines + used].end;
    for (const Token& token : tokens.subspan(head.first, head.defines + 1 + used - head.first)) {
      file.use(token.feature, file.span_of(token));
    }
    add_gap(after.subspan(used));
    rules.push_back(rule);
  }
  check_terminators(rules, file);
  if (!gaps.empty()) report_gaps(gaps, words_in(rules, file), line_of, file);
  return rules;
}

}  // namespace ebnf2svg
