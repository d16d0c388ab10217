#include "read/link/link.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <span>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "grammar/spelling.h"
#include "grammar/text.h"
#include "read/link/core_rules.h"
#include "read/link/patterns.h"

namespace ebnf2svg {
namespace {

void rename_parameter(Expression& body, const std::string& name) {
  for_each_expression(body, [&](Expression& expression) {
    if (auto* condition = std::get_if<SideCondition>(&expression.form)) condition->parameter = name;
    auto* call = std::get_if<Reference>(&expression.form);
    if (call != nullptr && call->argument && !call->argument->parameter.empty()) call->argument->parameter = name;
  });
}

void add_definition(Rule& rule, Rule later, bool strict, Diagnostics& diagnostics) {
  if (rule.parameter.empty() != later.parameter.empty()) {
    diagnostics.push_back(
        error_at(later.span, fmt::format("'{}' is defined both with and without a parameter", rule.name)));
    return;
  }
  rename_parameter(later.body, rule.parameter);
  // Metanotions make several definitions of one written rule.
  const bool repeated = !later.extends && later.span != rule.span;
  if (repeated && (rule.later_definitions.empty() || rule.later_definitions.back() != later.span)) {
    rule.later_definitions.push_back(later.span);
    if (rule.later_definitions.size() == 1 && (!strict || !traits_of(later.notation).allows_redefinition)) {
      diagnostics.push_back(warning_at(
          later.span, fmt::format("'{}' is defined again; its definitions are drawn as alternatives", rule.name)));
    }
  }
  if (rule.body.as<Alternatives>() == nullptr) {
    Expression first = std::exchange(rule.body, {Alternatives{}, rule.body.span});
    rule.body.parts.push_back(std::move(first));
  }
  if (later.body.as<Alternatives>() == nullptr) {
    rule.body.parts.push_back(std::move(later.body));
  } else {
    std::ranges::move(later.body.parts, std::back_inserter(rule.body.parts));
  }
  std::ranges::move(later.notes, std::back_inserter(rule.notes));
  if (rule.comment.empty()) rule.comment = std::move(later.comment);
}

/// Where names hold spaces, the words of `@inline parameter group` are one name if a rule is called so.
std::vector<Mention> with_words_joined(const std::vector<Mention>& mentions, Notation notation, const Names& names) {
  constexpr std::size_t most_words = 8;
  std::vector<Mention> result;
  for (std::span rest(mentions); !rest.empty();) {
    Mention& mention = result.emplace_back(rest[0]);
    std::string phrase = mention.name;
    std::size_t taken = 1;
    for (std::size_t words = 2; words <= std::min(rest.size(), most_words); ++words) {
      phrase += " " + rest[words - 1].name;
      const auto* definition = names.find(phrase, notation);
      if (definition != nullptr && contains(definition->name, " "))
        std::tie(mention.name, taken) = std::pair(phrase, words);
    }
    rest = rest.subspan(taken);
  }
  return result;
}

void match_mentions(std::vector<Mention>& mentions, bool must_be_rule, const Grammar& grammar, const Names& names,
                    Diagnostics& diagnostics) {
  const auto notation = grammar.rules.empty() ? Notation::Iso : grammar.rules[0].notation;
  mentions = with_words_joined(mentions, notation, names);
  for (Mention& mention : mentions) {
    if (const auto* definition = names.find(mention.name, notation)) {
      mention.name = definition->name;
    } else if (must_be_rule) {
      std::vector<std::string_view> defined;
      for (const Rule& rule : grammar.rules) defined.push_back(rule.name);
      diagnostics.push_back(error_at(
          mention.span, fmt::format("no rule is named '{}'{}", mention.name, did_you_mean(mention.name, defined))));
      return;
    }
  }
}

/// What notations lack, `convert` says in a pragma or in prose.
void read_conventions(Grammar& grammar) {
  std::unordered_set<std::string_view> caseless;
  for (const Mention& mention : grammar.pragmas.caseless) caseless.insert(mention.name);
  for (Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](Expression& expression) {
      if (auto* terminal = std::get_if<Terminal>(&expression.form); terminal != nullptr && !caseless.empty())
        terminal->any_case |= caseless.contains(terminal->text);
      const auto* prose = expression.as<Prose>();
      if (prose == nullptr || !prose->text.starts_with(condition_prefix)) return;
      const std::string condition = prose->text.substr(condition_prefix.size());
      expression.form = condition == no_condition ? Expression::Form(Sequence{}) : Prose{condition, true};
    });
  }
}

}  // namespace

Grammar link_definitions(std::vector<Rule> definitions, Pragmas pragmas, const Names& names, bool strict,
                         Diagnostics& diagnostics) {
  std::unordered_map<std::string, Rule*> first_definitions(definitions.size());
  for (Rule& rule : definitions) {
    const auto [first, is_new] = first_definitions.try_emplace(rule.name, &rule);
    if (!is_new) add_definition(*first->second, std::exchange(rule, {}), strict, diagnostics);
  }
  std::erase_if(definitions, [](const Rule& rule) { return rule.name.empty(); });
  Grammar grammar{std::move(definitions), std::move(pragmas)};
  match_mentions(grammar.pragmas.tokens, false, grammar, names, diagnostics);
  match_mentions(grammar.pragmas.conditions, false, grammar, names, diagnostics);
  match_mentions(grammar.pragmas.inlined, true, grammar, names, diagnostics);
  match_mentions(grammar.pragmas.kept, false, grammar, names, diagnostics);
  match_mentions(grammar.pragmas.start, true, grammar, names, diagnostics);
  read_conventions(grammar);
  explain_patterns(grammar);
  add_core_rules(grammar, names);
  return grammar;
}

}  // namespace ebnf2svg
