#include "flow/adapt/spell.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "grammar/dependencies.h"
#include "grammar/letter_case.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

/// False if one has letters in any case and the other in just one.
bool join(Terminal& whole, const Terminal& more) {
  if (has_letters(whole) && has_letters(more) && whole.any_case != more.any_case) return false;
  if (has_letters(more)) whole.any_case = more.any_case;
  whole.text += more.text;
  return true;
}

/// `[x]`, or a letter in both cases.
std::optional<Terminal> spelling_of(const Ranges& characters) {
  if (characters.empty()) return std::nullopt;
  const char32_t c = characters[0].first;
  if (c > '~' || characters != ranges_for(c, size_of(characters) > 1)) return std::nullopt;
  return Terminal{to_utf8(c), size_of(characters) > 1};
}

class Speller {
 public:
  Speller(const Grammar& grammar, bool ignores_bounds) : grammar_(grammar), ignores_bounds_(ignores_bounds) {}

  Spellings spell() && {
    for (const DeclaredToken& token : grammar_.tokens) {
      if (token.spelling) spellings_.emplace(token.name, *token.spelling);
    }
    for (const Rule& rule : grammar_.rules) spellings_.erase(rule.name);
    for (const std::size_t i : post_order(rule_uses(grammar_))) {
      const Rule& rule = grammar_.rules[i];
      if (!rule.body.is_empty() &&
          std::ranges::all_of(rule.body.items(), [&](const Expression& item) { return is_bound(item); }))
        bounds_.insert(rule.name);
      if (rule.kind != RuleKind::Token || rule.is_partial) continue;
      if (auto spelling = of(rule.body); spelling && !spelling->text.empty())
        spellings_.emplace(rule.name, std::move(*spelling));
    }
    return std::move(spellings_);
  }

 private:
  bool is_bound(const Expression& item) const {
    if (const auto* ahead = item.as<LookAhead>()) return ignores_bounds_ && ahead->is_negative;
    return name_in(item) != nullptr && bounds_.contains(*name_in(item));
  }

  std::optional<Terminal> of(const Expression& e) const {
    if (const auto* terminal = e.as<Terminal>()) return *terminal;
    if (const auto characters = characters_of(e)) return spelling_of(*characters);
    if (const std::string* name = name_in(e))
      return spellings_.contains(*name) ? std::optional(spellings_.at(*name)) : std::nullopt;
    if (e.as<Sequence>() != nullptr) return of_sequence(e.parts);
    if (e.as<Alternatives>() == nullptr) return std::nullopt;
    const std::optional<Terminal> first = of(e.parts[0]);
    const auto is_same = [&](const Expression& way) {
      const std::optional<Terminal> other = of(way);
      return other && other->text == first->text && (other->any_case == first->any_case || !has_letters(*first));
    };
    return first && std::ranges::all_of(std::span(e.parts).subspan(1), is_same) ? first : std::nullopt;
  }

  std::optional<Terminal> of_sequence(std::span<const Expression> items) const {
    // Each rule could double the length of the one before.
    constexpr std::size_t longest = 200;
    while (!items.empty() && is_bound(items.back())) items = items.first(items.size() - 1);
    Terminal whole;
    for (const Expression& item : items) {
      const std::optional<Terminal> part = of(item);
      if (!part || !join(whole, *part) || whole.text.size() > longest) return std::nullopt;
    }
    return whole;
  }

  const Grammar& grammar_;
  bool ignores_bounds_;
  Spellings spellings_;
  std::set<std::string> bounds_;
};

std::optional<Terminal> any_case_text(const Expression& item) {
  std::optional<Terminal> text =
      item.as<CharacterSet>() != nullptr ? spelling_of(item.as<CharacterSet>()->ranges) : std::nullopt;
  if (const auto* terminal = item.as<Terminal>()) text = *terminal;
  return text && text->any_case ? text : std::nullopt;
}

// T R U E | F A L S E   →   "TRUE" | "FALSE"
void join_letters(Expression& sequence) {
  std::vector<Expression> items;
  for (Expression& item : sequence.parts) {
    const std::optional<Terminal> next = any_case_text(item);
    const std::optional<Terminal> last = items.empty() ? std::nullopt : any_case_text(items.back());
    if (next && last) {
      items.back().form = Terminal{last->text + next->text, true};
    } else {
      items.push_back(std::move(item));
    }
  }
  sequence.parts = std::move(items);
}

}  // namespace

void join_retyped_tokens(Grammar& grammar) {
  std::map<std::string, std::vector<Expression>> sources;
  for (const Rule& rule : grammar.rules) {
    if (!rule.given_as.empty() && rule.given_as != rule.name && rule.kind == RuleKind::Token &&
        !is_digit(rule.given_as[0]) && !is_call_of(rule.body, rule.given_as))
      sources[rule.given_as].push_back({Reference{rule.name}, rule.span});
  }
  for (Rule& rule : grammar.rules) {
    auto more = sources.extract(rule.name);
    if (more.empty()) continue;
    more.mapped().insert(more.mapped().begin(), rule.body.ways().begin(), rule.body.ways().end());
    rule.body = alternatives_of(std::move(more.mapped()), rule.body.span);
  }
  for (auto& [name, ways] : sources) {
    const Span span = ways[0].span;
    grammar.rules.push_back({.name = name,
                             .body = alternatives_of(std::move(ways), span),
                             .span = span,
                             .notation = grammar.rules[0].notation,
                             .kind = RuleKind::Token,
                             .is_entry = true});
  }
}

Spellings token_spellings(const Grammar& grammar, bool ignores_bounds) {
  return Speller(grammar, ignores_bounds).spell();
}

void respell(Grammar& grammar, const Spellings& spellings) {
  const auto is_spelt = [&](const Rule& rule) { return spellings.contains(rule.name); };
  // A list of keywords alone would have no figure left, and a PEG no start.
  const bool keeps_first = is_peg(grammar) && reversed(rule_uses(grammar))[0].empty();
  if (!std::ranges::all_of(grammar.rules, is_spelt))
    grammar.rules.erase(std::remove_if(grammar.rules.begin() + (keeps_first ? 1 : 0), grammar.rules.end(), is_spelt),
                        grammar.rules.end());
  for (Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](Expression& part) {
      const auto spelling = name_in(part) != nullptr ? spellings.find(*name_in(part)) : spellings.end();
      if (spelling != spellings.end()) part.form = spelling->second;
    });
    if (rule.kind != RuleKind::Token) continue;
    for_each_expression(rule.body, [](Expression& part) {
      if (part.as<Sequence>() != nullptr) join_letters(part);
    });
  }
}

}  // namespace ebnf2svg
