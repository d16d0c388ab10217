#include "engine/figures/placement.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "engine/selection.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::vector<std::string> patterns_in(const std::string& list) {
  std::vector<std::string> patterns;
  for (const std::string_view pattern : split(list, ',')) {
    if (!trimmed(pattern).empty()) patterns.push_back(composed(trimmed(pattern)));
  }
  return patterns;
}

LoadedGrammar with_named_rules_kept(Grammar read, const std::vector<std::string>& lists, Job& job) {
  const std::vector<const Rule*> rules = rules_of(read);
  std::set<std::string> kept;
  for (const std::string& list : job.options().condense ? lists : std::vector<std::string>()) {
    for (const std::string& pattern : patterns_in(list)) {
      for (const Rule* rule : is_glob(pattern) ? std::vector<const Rule*>() : rules_matching(pattern, rules))
        kept.insert(rule->name);
    }
  }
  return load_read_grammar(std::move(read), Purpose::Figures, job, kept);
}

}  // namespace

PlacedGrammar::PlacedGrammar(Grammar read, const std::vector<std::string>& lists, Job& job)
    : loaded_(with_named_rules_kept(std::move(read), lists, job)),
      stems_(file_stems(*loaded_.grammar)),
      appearance_(appearance_for(loaded_, job)),
      rules_(rules_of(*loaded_.grammar)) {
  for (const Rule* rule : selected_rules(flows(), {}, job.options().excluded)) with_figures_.insert(rule);
  for (const Rule* rule : rules_) by_name_or_stem_.emplace(rule->name, rule);
  for (const Rule* rule : rules_) by_name_or_stem_.emplace(stems_.at(rule->name), rule);
}

std::optional<std::vector<const Rule*>> PlacedGrammar::rules_for(const std::string& pattern) const {
  if (const auto exact = by_name_or_stem_.find(pattern); exact != by_name_or_stem_.end())
    return std::vector{exact->second};
  std::vector<const Rule*> rules = rules_matching(pattern, rules_);
  if (rules.empty()) return std::nullopt;
  if (is_glob(pattern)) std::erase_if(rules, [&](const Rule* rule) { return !has_figure(*rule); });
  return rules;
}

std::vector<PlacedRule> find_rules(const std::string& list, std::span<const PlacedGrammar> grammars, Span where,
                                   Diagnostics& errors) {
  std::vector<PlacedRule> found;
  for (const std::string& pattern : patterns_in(list)) {
    std::optional<std::vector<const Rule*>> rules;
    std::size_t grammar = 0;
    while (grammar < grammars.size() && !(rules = grammars[grammar].rules_for(pattern))) ++grammar;
    for (const Rule* rule : rules.value_or(std::vector<const Rule*>())) found.push_back({grammar, rule});
    if (rules) continue;
    std::vector<const Rule*> known;
    for (const PlacedGrammar& each : grammars) std::ranges::copy(each.rules(), std::back_inserter(known));
    errors.push_back(error_at(where, no_rule_message(pattern, known) +
                                         (grammars.empty() ? "; no grammar is given, and no page has one" : "")));
  }
  return found;
}

}  // namespace ebnf2svg
