#include "flow/adapt/adapt.h"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "flow/adapt/compact.h"
#include "flow/adapt/omit.h"
#include "flow/adapt/precedence.h"
#include "flow/adapt/spell.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

void hide(Grammar& grammar, const std::set<std::string>& names, Omissions& omissions) {
  const std::set<std::string> were_empty = empty_rules(grammar);
  const Dropped dropped = drop_branches(grammar, names);
  std::set<std::string> emptied = empty_rules(grammar);
  std::erase_if(emptied, [&](const std::string& name) { return were_empty.contains(name); });
  drop_empty_rules(grammar, emptied);
  omissions.hidden_branches = dropped.branches;
  omissions.hidden_rules = dropped.rules + emptied.size();
}

void drop_recovery(Grammar& grammar, Omissions& omissions) {
  std::set<std::string> names;
  for (const DeclaredToken& token : grammar.tokens) {
    if (token.is_error) names.insert(token.name);
  }
  for (const Rule& rule : grammar.rules) {
    if (rule.kind == RuleKind::Recovery) names.insert(rule.name);
  }
  omissions.error_branches = drop_branches(grammar, names).branches;
  const std::set<std::string> empty = empty_rules(grammar);
  drop_empty_rules(grammar, empty);
  omissions.empty_rules = empty.size();
}

void adapt_generated(Grammar& grammar, const AdaptOptions& options, Omissions& omissions) {
  if (options.spells_tokens) join_retyped_tokens(grammar);
  const std::set<std::string> roots = root_rules(grammar);
  const std::unordered_set<std::string> were_reached = rules_reached(grammar, roots);
  if (options.drops_recovery) drop_recovery(grammar, omissions);
  if (options.drops_spacing) omissions.spacing_rules = drop_spacing(grammar);
  if (options.spells_tokens) respell(grammar, token_spellings(grammar, options.drops_spacing));
  // What served only those rules goes with them.
  const std::unordered_set<std::string> reached = rules_reached(grammar, roots);
  if (!reached.empty())
    std::erase_if(grammar.rules,
                  [&](const Rule& rule) { return were_reached.contains(rule.name) && !reached.contains(rule.name); });
}

/// A keyword in capitals needs no pragma to be drawn as one.
void declare_classes(Grammar& grammar) {
  if (grammar.tokens.empty()) return;
  std::unordered_set<std::string_view> unruled = names_without_rules(grammar);
  for (const DeclaredToken& token : std::exchange(grammar.tokens, {})) {
    if (unruled.erase(token.name) > 0 && (!token.spelling || !in_capitals(token.name)))
      grammar.pragmas.tokens.push_back({token.name, token.span});
  }
}

void rename(Grammar& grammar, const std::map<std::string, std::string>& new_names) {
  const auto rename_one = [&](std::string& name) {
    if (const auto found = new_names.find(name); found != new_names.end()) name = found->second;
  };
  std::set<std::string> ruled;
  for (Rule& rule : grammar.rules) {
    if (new_names.contains(rule.name)) rule.written_name = rule.name;
    rename_one(rule.name);
    if (!ruled.insert(rule.name).second)
      throw std::runtime_error(fmt::format("--rename: two rules would be named '{}'", rule.name));
    for_each_expression(rule.body, [&](Expression& part) {
      if (auto* call = std::get_if<Reference>(&part.form)) rename_one(call->name);
    });
  }
  for (const ListPragma& pragma : list_pragmas) {
    if (!pragma.has_names) continue;
    for (Mention& mention : grammar.pragmas.*pragma.list) rename_one(mention.name);
  }
}

}  // namespace

std::string to_text(const Omissions& omissions) {
  std::vector<std::string> parts;
  const auto add = [&](std::size_t count, std::string_view one, std::string_view several) {
    if (count > 0) parts.push_back(fmt::format("{} {}", count, count == 1 ? one : several));
  };
  add(omissions.error_branches, "error branch", "error branches");
  add(omissions.empty_rules, "empty rule", "empty rules");
  add(omissions.spacing_rules, "white-space rule", "white-space rules");
  add(omissions.hidden_branches, "hidden branch", "hidden branches");
  add(omissions.hidden_rules, "hidden rule", "hidden rules");
  return parts.empty() ? "" : "left out " + joined(parts, ", ");
}

Grammar adapt(Grammar grammar, const AdaptOptions& options, Omissions& omissions) {
  if (!options.hidden.empty()) hide(grammar, options.hidden, omissions);
  Spellings given;
  for (const auto& [name, text] : options.spellings) given.emplace(name, Terminal{text});
  if (!given.empty()) respell(grammar, given);
  if (has_trait(grammar, &NotationTraits::is_generator)) {
    adapt_generated(grammar, options, omissions);
    declare_classes(grammar);
  }
  if (!options.new_names.empty()) rename(grammar, options.new_names);
  options.folds_precedence ? fold_precedence(grammar) : note_precedence(grammar);
  return options.compact ? compact(std::move(grammar)) : std::move(grammar);
}

}  // namespace ebnf2svg
