#include "flow/adapt/omit.h"

#include <algorithm>
#include <map>

#include "grammar/dependencies.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

/// True if some route through `e` passes only names that are `passable`.
template <class Passable>
bool can_match(const Expression& e, const Passable& passable) {
  const auto inner = [&](const Expression& part) { return can_match(part, passable); };
  if (name_in(e) != nullptr) return passable(e);
  if (e.as<Alternatives>() != nullptr) return std::ranges::any_of(e.parts, inner);
  if (e.as<Exception>() != nullptr) return inner(e.parts[0]);
  return may_be_left_out(e) || std::ranges::all_of(e.parts, inner);
}

std::vector<bool> rules_that_match(const Grammar& grammar, const std::set<std::string>& without) {
  const RulePlaces places = places_of(grammar);
  std::vector<bool> matches(grammar.rules.size());
  const auto passable = [&](const Expression& call) {
    const auto callee = callee_in(places, call);
    return callee ? matches[*callee] : !without.contains(*name_in(call));
  };
  until_stable(rule_uses(grammar), [&](std::size_t i) {
    const Rule& rule = grammar.rules[i];
    return !matches[i] && !without.contains(rule.name) && (matches[i] = can_match(rule.body, passable));
  });
  return matches;
}

/// False if nothing is left of `e`.
bool prune(Expression& e, const std::set<std::string>& gone, std::size_t& branches) {
  if (name_in(e) != nullptr) return !gone.contains(*name_in(e));
  if (e.as<Alternatives>() != nullptr) {
    const std::size_t ways = e.parts.size();
    std::vector<Expression> kept;
    for (Expression& way : e.parts) {
      if (prune(way, gone, branches)) kept.push_back(std::move(way));
    }
    if (kept.empty()) return false;
    branches += ways - kept.size();
    e = alternatives_of(std::move(kept), e.span);
    return true;
  }
  const auto lost = std::ranges::find_if(e.parts, [&](Expression& part) { return !prune(part, gone, branches); });
  if (lost == e.parts.end()) return true;
  if (e.as<Exception>() != nullptr && lost != e.parts.begin()) {
    e = Expression(std::move(e.parts[0]));
    return true;
  }
  if (!may_be_left_out(e)) return false;
  ++branches;
  e = {Sequence{}, e.span};
  return true;
}

/// Takes out what has become empty. A sequence is edited in place, since it may have a precedence.
void tidy(Expression& e) {
  if (e.as<Sequence>() != nullptr) {
    std::erase_if(e.parts, [](const Expression& item) { return item.is_empty(); });
    if (e.parts.size() == 1) e = Expression(std::move(e.parts[0]));
  } else if (e.as<Exception>() == nullptr && e.as<LookAhead>() == nullptr && !e.parts.empty() &&
             std::ranges::all_of(e.parts, &Expression::is_empty)) {
    e = {Sequence{}, e.span};
  }
}

void erase_calls(Expression& e, const std::set<std::string>& names) {
  if (name_in(e) != nullptr && names.contains(*name_in(e))) e.form = Sequence{};
  for (Expression& part : e.parts) erase_calls(part, names);
  tidy(e);
}

using SpacingUses = std::map<std::string, bool>;

/// The name in `_`, `ws?` or `ws*`.
const std::string* spacing_in(const Expression& item, const SpacingUses& spacing) {
  if (item.as<Option>() != nullptr || item.as<Repetition>() != nullptr) return spacing_in(item.parts[0], spacing);
  return name_in(item) != nullptr && spacing.contains(*name_in(item)) ? name_in(item) : nullptr;
}

/// White space that is looked for, or is a whole branch, does not stand between tokens. Nor does that within a token.
void erase_spacing(Expression& e, SpacingUses& spacing, bool is_token) {
  if (e.as<LookAhead>() != nullptr || e.as<Exception>() != nullptr) return;
  for (Expression& part : e.parts) {
    const std::string* name = e.as<Sequence>() != nullptr ? spacing_in(part, spacing) : nullptr;
    if (name != nullptr && (!is_token || &part == &e.parts.front() || &part == &e.parts.back())) {
      spacing[*name] = true;
      part = {Sequence{}, part.span};
    } else if (!is_token) {
      erase_spacing(part, spacing, is_token);
    }
  }
  tidy(e);
}

}  // namespace

Dropped drop_branches(Grammar& grammar, const std::set<std::string>& names) {
  if (names.empty()) return {};
  const std::vector<bool> before = rules_that_match(grammar, {});
  const std::vector<bool> after = rules_that_match(grammar, names);
  std::set<std::string> gone = names;
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (before[i] && !after[i]) gone.insert(grammar.rules[i].name);
  }
  Dropped dropped;
  for (Rule& rule : grammar.rules) {
    // A rule that never matched anything may lose its last branch too.
    if (!gone.contains(rule.name) && !prune(rule.body, gone, dropped.branches))
      rule.body = {Reference{rule.name}, rule.span};
  }
  dropped.rules = std::erase_if(grammar.rules, [&](const Rule& rule) { return gone.contains(rule.name); });
  return dropped;
}

std::set<std::string> empty_rules(const Grammar& grammar) {
  const RulePlaces places = places_of(grammar);
  const Edges uses = rule_uses(grammar);
  std::vector<bool> is_empty(uses.size());
  until_stable(uses, [&](std::size_t i) {
    bool holds = !is_empty[i] && grammar.rules[i].notes.empty();
    for_each_expression(grammar.rules[i].body, [&](const Expression& part) {
      const auto callee = callee_in(places, part);
      holds &= callee ? is_empty[*callee]
                      : part.is_empty() ||
                            (!part.parts.empty() && part.as<LookAhead>() == nullptr && part.as<Exception>() == nullptr);
    });
    return holds && (is_empty[i] = true);
  });
  std::set<std::string> names;
  const Edges users = reversed(uses);
  for (std::size_t i = 1; i < uses.size(); ++i) {
    if (is_empty[i] && !users[i].empty()) names.insert(grammar.rules[i].name);
  }
  return names;
}

void drop_empty_rules(Grammar& grammar, const std::set<std::string>& names) {
  if (names.empty()) return;
  std::erase_if(grammar.rules, [&](const Rule& rule) { return names.contains(rule.name); });
  for (Rule& rule : grammar.rules) erase_calls(rule.body, names);
}

std::size_t drop_spacing(Grammar& grammar) {
  SpacingUses spacing;
  for (const Rule& rule : grammar.rules) {
    if (rule.kind == RuleKind::Spacing) spacing[rule.name] = rule.is_entry;
  }
  if (spacing.empty()) return 0;
  for (Rule& rule : grammar.rules) {
    if (rule.kind != RuleKind::Spacing) erase_spacing(rule.body, spacing, rule.kind != RuleKind::Phrase);
  }
  std::erase_if(grammar.rules, [](const Rule& rule) { return rule.kind == RuleKind::Spacing && rule.is_entry; });
  return static_cast<std::size_t>(std::ranges::count_if(spacing, [](const auto& use) { return use.second; }));
}

std::set<std::string> root_rules(const Grammar& grammar) {
  const Edges uses = rule_uses(grammar);
  const Edges users = reversed(uses);
  std::set<std::string> roots;
  for (const std::size_t start : start_rules(grammar, uses)) roots.insert(grammar.rules[start].name);
  for (std::size_t i = 0; i < users.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    if (has_no_other_user(users, i) || rule.is_entry ||
        (rule.kind != RuleKind::Spacing && contains(ascii_lowercase(rule.name), "comment")))
      roots.insert(rule.name);
  }
  return roots;
}

std::unordered_set<std::string> rules_reached(const Grammar& grammar, const std::set<std::string>& roots) {
  std::vector<std::size_t> starts;
  for (const Rule& rule : grammar.rules) {
    if (roots.contains(rule.name)) starts.push_back(index_in(grammar, rule));
  }
  const std::vector<bool> reached = reachable(rule_uses(grammar), starts);
  std::unordered_set<std::string> names(grammar.rules.size());
  for (const Rule& rule : grammar.rules) {
    if (reached[index_in(grammar, rule)]) names.insert(rule.name);
  }
  return names;
}

}  // namespace ebnf2svg
