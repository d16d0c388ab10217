#include "engine/selection.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "grammar/glob.h"
#include "grammar/spelling.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

using Rules = std::vector<const Rule*>;

/// The rule's name as its own notation compares names, or as its file spells it.
bool is_spelling_of(std::string text, const Rule& rule) {
  std::string name = rule.name;
  if (!rule.written_name.empty() && text == rule.written_name) return true;
  if (traits_of(rule.notation).ignores_case) return ascii_lowercase(text) == ascii_lowercase(name);
  if (text.starts_with('<') && text.ends_with('>')) return text.substr(1, text.size() - 2) == name;
  if (!rule.parameter.empty() && text.starts_with(name + "(") && text.ends_with(')')) return true;
  if (std::ranges::equal(text, name, [](char typed, char own) { return typed == own || (typed == '-' && own == ' '); }))
    return true;
  std::erase(text, ' ');
  std::erase(name, ' ');
  return traits_of(rule.notation).ignores_gaps && text == name;
}

}  // namespace

Rules rules_matching(const std::string& pattern, const Rules& rules) {
  if (const auto exact = std::ranges::find(rules, pattern, &Rule::name); exact != rules.end()) return {*exact};
  Rules found;
  std::ranges::copy_if(rules, std::back_inserter(found), [&](const Rule* rule) {
    return is_spelling_of(pattern, *rule) || matches_glob(pattern, rule->name);
  });
  return found;
}

bool is_glob(std::string_view pattern) {
  return pattern.find_first_of("*?[") != std::string_view::npos;
}

std::string no_rule_message(const std::string& pattern, const Rules& rules) {
  std::vector<std::string_view> known;
  for (const Rule* rule : rules) known.push_back(rule->name);
  return fmt::format("no rule {} '{}'{}", is_glob(pattern) ? "matches" : "is named", pattern,
                     did_you_mean(pattern, known));
}

std::set<std::string> names_matching(const std::vector<std::string>& patterns, const Rules& rules,
                                     std::string_view option) {
  std::set<std::string> names;
  for (const std::string& pattern : patterns) {
    const Rules found = rules_matching(composed(pattern), rules);
    for (const Rule* rule : found) names.insert(rule->name);
    if (!found.empty()) continue;
    if (!contains(pattern, ","))
      throw std::runtime_error(fmt::format("{}: {}", option, no_rule_message(pattern, rules)));
    for (const std::string_view part : split(pattern, ','))
      names.merge(names_matching({std::string(trimmed(part))}, rules, option));
  }
  return names;
}

std::string name_matching(const std::string& name, const Rules& rules, std::string_view option) {
  const std::set<std::string> names = names_matching({name}, rules, option);
  if (names.size() > 1)
    throw std::runtime_error(fmt::format("{}: '{}' matches {} names; expected one", option, name, names.size()));
  return *names.begin();
}

Rules rules_of(const Grammar& grammar) {
  Rules rules;
  for (const Rule& rule : grammar.rules) {
    if (!rule.predefined) rules.push_back(&rule);
  }
  return rules;
}

Rules selected_rules(const FlowGrammar& flows, const std::vector<std::string>& chosen,
                     const std::vector<std::string>& excluded) {
  Rules rules = rules_of(flows.grammar());
  const std::set<std::string> wanted = names_matching(chosen, rules, "--rule");
  const std::set<std::string> unwanted = names_matching(excluded, rules, "--exclude");
  std::erase_if(rules, [&](const Rule* rule) {
    return unwanted.contains(rule->name) || (chosen.empty() ? !flows.has_figure(*rule) : !wanted.contains(rule->name));
  });
  return rules;
}

Selection select_rules(const FlowGrammar& flows, Job& job) {
  const std::vector<const Rule*> rules = selected_rules(flows, job.options().rules, job.options().excluded);
  std::vector<std::optional<FlowGraph>> graphs(rules.size());
  job.run_tasks(rules.size(), [&](std::size_t i, std::size_t /*worker*/, Diagnostics& /*warnings*/) {
    graphs[i] = flows.graph(*rules[i]);
  });
  Selection selection;
  selection.graphs.reserve(rules.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (!graphs[i]) continue;
    selection.rules.push_back(rules[i]);
    selection.graphs.push_back(std::move(*graphs[i]));
  }
  return selection;
}

std::vector<std::string> retired_rules(const FlowGrammar& flows, const Options& options) {
  std::vector<std::string> names = options.rules.empty() ? flows.options().absorbed : std::vector<std::string>();
  std::erase_if(names, [&](const std::string& name) { return flows.has_figure(*flows.find(name)); });
  return names;
}

}  // namespace ebnf2svg
