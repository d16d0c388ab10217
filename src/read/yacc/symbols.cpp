#include "read/yacc/symbols.h"

#include <algorithm>
#include <iterator>
#include <span>
#include <utility>

#include "grammar/text.h"
#include "read/exact/definitions.h"

namespace ebnf2svg::exact {
namespace {

/// A quote keeps a literal apart from a name.
std::string key_of(const Expression& symbol) {
  if (const auto* terminal = symbol.as<Terminal>()) return "'" + terminal->text;
  return name_in(symbol) != nullptr ? *name_in(symbol) : "";
}

}  // namespace

TokenFacts& YaccGrammar::token(const std::string& name, Span span) {
  const auto [place, is_new] = token_places_.try_emplace(name, tokens_.size());
  if (is_new) tokens_.push_back({name, span});
  return tokens_[place->second];
}

void YaccGrammar::add_level(Associativity associativity, std::vector<Expression> symbols) {
  declared_levels_.emplace_back(associativity, std::move(symbols));
}

void YaccGrammar::add_production(Rule rule, std::optional<Expression> like) {
  rule_places_.try_emplace(rule.name, rule_places_.size());
  productions_.push_back({std::move(rule), std::move(like)});
}

/// The reader gives a string in double quotes as a reference with that quote before it.
void YaccGrammar::resolve_aliases(Expression& expression) const {
  for_each_expression(expression, [&](Expression& part) {
    const std::string* name = name_in(part);
    if (name == nullptr || !name->starts_with('"')) return;
    const std::string text = name->substr(1);
    const auto alias = aliases_.find(text);
    if (alias != aliases_.end()) {
      part.form = Reference{alias->second};
    } else {
      part.form = text.empty() ? Expression::Form(Sequence{}) : Terminal{text};
    }
  });
}

const YaccGrammar::Level* YaccGrammar::level_of(const Expression& symbol) const {
  const auto found = levels_.find(key_of(symbol.ways()[0]));
  return found == levels_.end() ? nullptr : &found->second;
}

/// That of its last token or, for Lemon, of the first that has one.
const YaccGrammar::Level* YaccGrammar::level_of(const Production& production) const {
  if (production.like) return level_of(*production.like);
  const Level* level = nullptr;
  for (const Expression& item : production.rule.body.items()) {
    if (rule_places_.contains(key_of(item))) continue;
    if (level == nullptr || notation_ != Notation::Lemon) level = level_of(item);
  }
  return level;
}

/// After a left operand the operator's own token decides, and after the last operand the production's precedence.
void YaccGrammar::add_precedence(Production& production) const {
  Rule& rule = production.rule;
  const std::span<const Expression> items = rule.body.items();
  if (items.size() < 2) return;
  const bool has_left = is_call_of(items[0], rule.name);
  const Level* own = level_of(production);
  const Level* first = has_left ? level_of(items[1]) : nullptr;
  if (has_left && rule_places_.contains(key_of(items[1]))) first = own;
  if (!is_call_of(items.back(), rule.name)) own = nullptr;
  if (first == nullptr && own == nullptr) return;
  Precedence& precedence = std::get<Sequence>(rule.body.form).precedence.emplace();
  if (first != nullptr) precedence.level = first->number;
  if (own == nullptr) return;
  precedence.operand = own->associativity == Associativity::Right ? own->number - 1 : own->number;
  precedence.chains = !has_left || own->associativity != Associativity::None;
}

void YaccGrammar::declare_tokens(const std::vector<Rule>& rules, ReadContext& context) {
  std::vector<TokenFacts> used;
  for (const auto& [name, span] : undefined_names(rules)) {
    if (name == "error" || name == "YYerror") {
      context.tokens.push_back({.name = name, .span = span, .is_error = true});
    } else if (token_places_.contains(name) || in_capitals(name) ||
               (notation_ == Notation::Lemon && starts_with_capital(name))) {
      used.push_back(token(name, span));
    }
  }
  std::ranges::move(declared_tokens(std::move(used), rules), std::back_inserter(context.tokens));
}

void YaccGrammar::finish(const GrammarText& text, ReadContext& context) && {
  for (int number = 1; auto& [associativity, symbols] : declared_levels_) {
    for (Expression& symbol : symbols) {
      resolve_aliases(symbol);
      levels_[key_of(symbol)] = {number, associativity};
    }
    ++number;
  }
  std::vector<Rule> rules(rule_places_.size());
  std::vector<std::vector<Expression>> ways(rules.size());
  for (Production& production : productions_) {
    resolve_aliases(production.rule.body);
    if (production.like) resolve_aliases(*production.like);
    add_precedence(production);
    const std::size_t place = rule_places_.at(production.rule.name);
    ways[place].push_back(std::exchange(production.rule.body, {}));
    if (rules[place].name.empty()) rules[place] = std::move(production.rule);
  }
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const Span span = ways[i][0].span;
    rules[i].body = alternatives_of(std::move(ways[i]), span);
  }
  declare_tokens(rules, context);
  add_rules(std::move(rules), text, notation_, context);
}

}  // namespace ebnf2svg::exact
