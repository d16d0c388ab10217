#include "read/peg/peg_rules.h"

#include <algorithm>
#include <iterator>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "grammar/text.h"
#include "read/exact/definitions.h"

namespace ebnf2svg::exact {
namespace {

/// Answers questions about rules, each once. A rule that leads back to itself gets "no".
class RuleFacts {
 public:
  explicit RuleFacts(const std::vector<Rule>& rules) {
    for (const Rule& rule : rules) rules_.emplace(rule.name, &rule);
  }

  bool is_one_character(const Expression& e) {
    if (name_in(e) != nullptr) return of_rule(e, one_character_, &RuleFacts::is_one_character);
    if (e.as<Alternatives>() != nullptr)
      return std::ranges::all_of(e.parts, [&](const Expression& way) { return is_one_character(way); });
    if (e.as<Exception>() != nullptr) return is_one_character(e.parts[0]);
    return e.as<CharacterSet>() != nullptr || characters_of(e);
  }

  /// It matches nothing but white space and comments.
  bool is_blank(const Expression& e) {
    if (name_in(e) != nullptr)
      return contains(ascii_lowercase(*name_in(e)), "comment") || of_rule(e, blank_, &RuleFacts::is_blank);
    if (const auto* terminal = e.as<Terminal>())
      return std::ranges::all_of(terminal->text, is_space) || is_blank_set(characters_of(e));
    if (const auto* set = e.as<CharacterSet>()) return is_blank_set(characters_of(e)) || contains(set->written, "{Z");
    if (e.as<Exception>() != nullptr) return is_blank(e.parts[0]);
    if (e.as<LookAhead>() != nullptr) return true;
    if (e.as<Sequence>() != nullptr && e.parts.size() > 1 && opens_comment(e.parts[0])) return true;
    return e.as<Prose>() == nullptr &&
           std::ranges::all_of(e.parts, [&](const Expression& part) { return is_blank(part); });
  }

  /// A space alone is one of the things that it matches.
  bool takes_space(const Expression& e) {
    if (name_in(e) != nullptr) return of_rule(e, takes_space_, &RuleFacts::takes_space);
    if (const auto characters = characters_of(e)) return without({{' ', ' '}}, *characters).empty();
    if (e.as<LookAhead>() != nullptr || (e.as<Sequence>() != nullptr && !e.is_empty() && opens_comment(e.parts[0])))
      return false;
    const auto needed = std::ranges::count_if(e.items(), [](const Expression& item) {
      return item.as<Terminal>() != nullptr || item.as<CharacterSet>() != nullptr;
    });
    return (e.as<Sequence>() == nullptr || needed == 0) &&
           std::ranges::any_of(e.parts, [&](const Expression& part) { return takes_space(part); });
  }

  bool repeats(const Expression& e) {
    if (name_in(e) != nullptr) return of_rule(e, repeats_, &RuleFacts::repeats);
    if (const auto* repetition = e.as<Repetition>()) return is_free(repetition->count) && takes_space(e);
    return e.as<LookAhead>() == nullptr &&
           std::ranges::any_of(e.parts, [&](const Expression& part) { return repeats(part); });
  }

  /// It makes sure that a token has ended, or takes the white space after it.
  bool ends_token(const Expression& e) {
    if (name_in(e) != nullptr) return of_rule(e, ends_token_, &RuleFacts::ends_token);
    if (const auto* ahead = e.as<LookAhead>()) return ahead->is_negative;
    if (e.as<Sequence>() != nullptr && !e.is_empty() &&
        std::ranges::all_of(e.parts, [&](const Expression& item) { return ends_token(item); }))
      return true;
    return is_blank(e) && repeats(e);
  }

 private:
  using Answers = std::unordered_map<const Rule*, bool>;

  static bool is_blank_set(const std::optional<Ranges>& characters) {
    static const Ranges blanks{{'\t', '\r'},     {' ', ' '},       {0x85, 0x85},     {0xA0, 0xA0},
                               {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200B}, {0x2028, 0x2029},
                               {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
    return characters && without(*characters, blanks).empty();
  }

  static bool opens_comment(const Expression& e) {
    const auto* terminal = e.as<Terminal>();
    return terminal != nullptr && is_among(terminal->text, "// /* # -- (*");
  }

  bool of_rule(const Expression& call, Answers& answers, bool (RuleFacts::*question)(const Expression&)) {
    // Such rules are never far from what they match, and the stack is not endless.
    constexpr int deepest = 12;
    const auto rule = rules_.find(*name_in(call));
    if (rule == rules_.end() || depth_ == deepest) return false;
    if (const auto [answer, is_new] = answers.try_emplace(rule->second, false); !is_new) return answer->second;
    ++depth_;
    const bool answer = (this->*question)(rule->second->body);
    --depth_;
    return answers[rule->second] = answer;
  }

  std::unordered_map<std::string, const Rule*> rules_;
  Answers one_character_, blank_, takes_space_, repeats_, ends_token_;
  int depth_ = 0;
};

bool is_negation(const Expression& e) {
  return e.as<LookAhead>() != nullptr && e.as<LookAhead>()->is_negative;
}

// !a !b c   →   c - ( a | b ), where c is one character
void fold_exceptions(Expression& sequence, RuleFacts& facts) {
  if (sequence.as<Sequence>() == nullptr || std::ranges::none_of(sequence.parts, is_negation)) return;
  std::vector<Expression> items;
  for (const Expression& item : sequence.parts) {
    const auto first =
        is_negation(item) ? items.end() : std::find_if_not(items.rbegin(), items.rend(), is_negation).base();
    if (first == items.end() || !facts.is_one_character(item)) {
      items.push_back(item);
      continue;
    }
    const Span span = covering(first->span, item.span);
    std::vector<Expression> excluded;
    for (auto negation = first; negation != items.end(); ++negation)
      std::ranges::copy(negation->parts[0].ways(), std::back_inserter(excluded));
    items.erase(first, items.end());
    Expression all = alternatives_of(std::move(excluded), span);
    items.push_back({Exception{.looks_ahead = !facts.is_one_character(all)}, span, {item, std::move(all)}});
  }
  sequence = sequence_of(std::move(items), sequence.span);
}

/// The names that stand alone in a loop, as in `ws*`.
std::unordered_set<std::string> repeated_names(const std::vector<Rule>& rules, RuleFacts& facts) {
  std::unordered_set<std::string> names;
  for (const Rule& rule : rules) {
    if (facts.is_blank(rule.body)) continue;
    for_each_expression(rule.body, [&](const Expression& part) {
      if (part.as<Repetition>() != nullptr && name_in(part.parts[0]) != nullptr) names.insert(*name_in(part.parts[0]));
    });
  }
  return names;
}

/// `KEYWORD_if <- 'if' !letter spacing`, or `COMMA <- ','`.
bool is_token(const Rule& rule, RuleFacts& facts) {
  std::span<const Expression> items = rule.body.items();
  const std::size_t all = items.size();
  while (!items.empty() && facts.ends_token(items.back())) items = items.first(items.size() - 1);
  while (!items.empty() && !is_negation(items[0]) && facts.ends_token(items[0])) items = items.subspan(1);
  const auto is_literal = [&](const Expression& item) {
    return item.as<Terminal>() != nullptr || facts.is_one_character(item);
  };
  const bool is_marked = items.size() < all || in_capitals(rule.name.substr(0, 2));
  return is_marked && !items.empty() && std::ranges::all_of(items, is_literal);
}

}  // namespace

void add_peg_rules(std::vector<Rule> rules, const GrammarText& text, Notation notation, ReadContext& context) {
  RuleFacts facts(rules);
  const std::unordered_set<std::string> repeated = repeated_names(rules, facts);
  const bool skips_itself = std::ranges::count(rules, RuleKind::Skipped, &Rule::kind) > 0;
  for (Rule& rule : std::span(rules).subspan(rules.empty() ? 0 : 1)) {
    if (rule.kind != RuleKind::Phrase && rule.kind != RuleKind::Token) continue;
    if (facts.is_blank(rule.body) && facts.takes_space(rule.body) &&
        (facts.repeats(rule.body) || repeated.contains(rule.name))) {
      rule.kind = RuleKind::Spacing;
    } else if (is_token(rule, facts) && (!skips_itself || rule.body.items().size() == 1)) {
      rule.kind = RuleKind::Token;
    }
  }
  for (Rule& rule : rules) for_each_expression(rule.body, [&](Expression& part) { fold_exceptions(part, facts); });
  add_rules(std::move(rules), text, notation, context);
}

}  // namespace ebnf2svg::exact
