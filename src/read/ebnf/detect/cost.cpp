#include "read/ebnf/detect/cost.h"

#include <algorithm>
#include <unordered_set>

#include "grammar/print.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// Enough to outweigh a rule's worth of small oddities, so that a reading which finds no structure does not win.
constexpr int gain_of_linked_name = 4;
/// Brackets are more often operators than terminals, so where nothing else tells, they are.
constexpr int cost_of_bracket_as_terminal = 1;
/// Against the file's own way of writing lists or options.
constexpr int cost_of_second_style = 2;
constexpr int cost_of_final_terminal = 1;
/// Something that nobody would write on purpose, such as a repeated list.
constexpr int cost_of_pointless = 4;

int cost_of_unbalanced_terminals(Tokens body, const FileContext& file) {
  int in_rule = 0;
  int split_by_bars = 0;
  for (std::size_t i = 0; i < body.size(); ++i) {
    const std::string_view text = file.text_of(body[i]);
    split_by_bars += body[i].is(Lexeme::Bar) && in_rule != 0 ? 1 : 0;
    const bool is_alone = (i == 0 || body[i - 1].is(Lexeme::Bar)) &&
                          (i + 1 == body.size() || body[i + 1].is_any(Lexeme::Bar, Lexeme::Remark));
    if (body[i].is(Lexeme::Bare) && text.size() == 1 && !is_alone && body[i].feature != Feature::WordLists)
      in_rule += static_cast<int>(is_one_of(text[0], "([{")) - static_cast<int>(is_one_of(text[0], ")]}"));
  }
  return in_rule != 0 ? cost::error : cost_of_pointless * std::min(split_by_bars, 1);
}

int cost_of_bare_token(const Token& before, const Token& token, const Token& after, const FileContext& file) {
  const std::string_view text = file.text_of(token);
  const std::string_view next = file.text_of(after);
  // A file without quotes needs them only for its own operators.
  if (token.is(Lexeme::Quoted))
    return text.find_first_not_of("\"'`|[]{}()*+?<>;.") == std::string_view::npos ? cost::doubt : cost::error;
  if (token.is_postfix()) return after.attached && after.starts_item() ? cost::doubt : 0;
  if (!token.is(Lexeme::Bare) || text.size() != 1 || token.feature == Feature::WordLists) return 0;
  if (is_one_of(text[0], "*+?")) {
    const bool follows_item =
        before.is(Lexeme::Name) || (before.end == before.begin + 1 && is_one_of(file.text_of(before)[0], ")]}"));
    if (before.is(Lexeme::Class) && token.attached) return cost::error;
    return follows_item && token.attached && !(after.attached && after.starts_item()) ? cost::doubt : 0;
  }
  if (!is_one_of(text[0], "[{")) return 0;
  const bool is_operator_elsewhere = file.has(text[0] == '[' ? Feature::OptionBrackets : Feature::Braces);
  if (next == (text[0] == '[' ? "]" : "}")) return is_operator_elsewhere ? cost_of_pointless : 0;
  const bool starts_with_separator =
      after.is(Lexeme::Bare) && !next.empty() && (is_one_of(next[0], ",;.:=+*-") || next == "else");
  return cost_of_bracket_as_terminal + (starts_with_separator ? cost_of_pointless : 0);
}

/// How the rules write lists and options without any bracket.
struct PlainStyle {
  std::unordered_set<std::string_view> lists;
  std::unordered_set<std::string_view> may_be_empty;
  std::size_t rules = 0;
  bool has_question_marks = false;

  /// One such rule in a large grammar is no style.
  bool is_shown_by(const std::unordered_set<std::string_view>& some) const {
    return some.size() > 1 || some.size() * 8 >= rules;
  }
};

PlainStyle plain_style_of(std::span<const Rule> rules, std::string_view text) {
  PlainStyle style{.rules = rules.size(), .has_question_marks = contains(text, "?")};
  const auto is_nothing = [](const Expression& way) { return way.is_empty() || is_call_of(way, "empty"); };
  for (const Rule& rule : rules) {
    for (const Expression& way : rule.body.ways()) {
      if (is_nothing(way)) style.may_be_empty.insert(rule.name);
      // `E + E` and `- E` recurse too, but make no list.
      const bool is_short =
          way.as<Sequence>() != nullptr &&
          (way.parts.size() == 2 || (way.parts.size() == 3 && way.parts[1].as<Terminal>() != nullptr &&
                                     is_one_of(way.parts[1].as<Terminal>()->text[0], ",;")));
      if (is_short && is_call_of(way.parts.front(), rule.name) != is_call_of(way.parts.back(), rule.name) &&
          way.parts.front().as<Reference>() != nullptr)
        style.lists.insert(rule.name);
    }
  }
  return style;
}

/// `a | a [ b ]`
bool has_needless_way(const Expression& choice) {
  constexpr std::size_t most_ways = 50;
  if (choice.as<Alternatives>() == nullptr || choice.parts.size() > most_ways) return false;
  std::unordered_set<std::string> ways;
  for (const Expression& way : choice.parts) ways.insert(print_expression(way, Notation::Wirth));
  return std::ranges::any_of(choice.parts, [&](Expression way) {
    const bool has_option = way.as<Sequence>() != nullptr && std::erase_if(way.parts, [](const Expression& item) {
                                                               return item.as<Option>() != nullptr;
                                                             }) > 0;
    return has_option && ways.contains(print_expression(way, Notation::Wirth));
  });
}

int cost_of_brackets(const Expression& expression, const PlainStyle& style, const FileContext& file) {
  if (has_needless_way(expression)) return cost_of_pointless;
  const std::string_view text = file.text_of({.begin = expression.span.begin, .end = expression.span.end});
  const bool repeats = expression.as<Repetition>() != nullptr && text.ends_with('}');
  if (!repeats && !(expression.as<Option>() != nullptr && text.ends_with(']'))) return 0;
  const Expression& inner = expression.parts[0];
  const auto* name = inner.as<Reference>();
  const bool is_pointless =
      (repeats ? inner.as<Repetition>() != nullptr : inner.as<Option>() != nullptr) ||
      (name != nullptr && (style.may_be_empty.contains(name->name) || (repeats && style.lists.contains(name->name))));
  const auto& plain = repeats ? style.lists : style.may_be_empty;
  const bool has_other_style = (file.has(Feature::Postfix) && (repeats || style.has_question_marks)) ||
                               style.is_shown_by(plain) ||
                               (!file.has(Feature::Braces) && !file.has(Feature::Postfix) && style.lists.size() > 2);
  return (is_pointless ? cost_of_pointless : 0) + (has_other_style ? cost_of_second_style : 0) +
         (plain.size() > 2 ? 1 : 0);
}

}  // namespace

int cost_of_tokens(Tokens body, const RuleText& rule, const FileContext& file) {
  int total = 0;
  if (file.has(Feature::LineAlternatives)) {
    const bool has_line_of_bars =
        std::ranges::any_of(rule.body, [](const Token& token) { return token.is(Lexeme::Bar) && token.starts_line; });
    total += has_line_of_bars || rule.terminator ? cost::doubt : 0;
  }
  if (!file.has(Feature::BareTerminals) || body.empty()) return total;
  const Token edge{.kind = Lexeme::Terminator};
  for (std::size_t i = 0; i < body.size(); ++i)
    total += cost_of_bare_token(i > 0 ? body[i - 1] : edge, body[i], i + 1 < body.size() ? body[i + 1] : edge, file);
  const std::string_view last = file.text_of(body.back());
  if (body.back().is(Lexeme::Bare) && (last == ";" || last == ".") && body.size() > 1 && !rule.terminator)
    total += cost_of_final_terminal;
  return total + cost_of_unbalanced_terminals(body, file);
}

int cost_of_rules(std::span<const Rule> rules, const FileContext& file) {
  if (!file.has(Feature::BareTerminals)) return 0;
  const PlainStyle style = plain_style_of(rules, file.text());
  int total = 0;
  for (const Rule& rule : rules) {
    int own = 0;
    for_each_expression(rule.body, [&](const Expression& expression) {
      if (!expression.parts.empty()) own += cost_of_brackets(expression, style, file);
    });
    total += std::min(own, cost::error);
  }
  return total;
}

int gain_of_links(std::span<const Rule> rules, const Names& names, Notation notation) {
  std::unordered_set<std::string_view> used;
  int gain = 0;
  for (const Rule& rule : rules) {
    for_each_expression(rule.body, [&](const Expression& expression) {
      const std::string* name = name_in(expression);
      if (name != nullptr && *name != rule.name && used.insert(*name).second && names.find(*name, notation) != nullptr)
        gain += gain_of_linked_name;
    });
  }
  return gain;
}

}  // namespace ebnf2svg
