#include "analysis/parse/token_rules.h"

#include <set>

#include "grammar/uses.h"

namespace ebnf2svg {

TokenRules::TokenRules(const FlowGrammar& flows) {
  const Grammar& grammar = flows.grammar();
  if (!has_trait(grammar, &NotationTraits::has_lexer)) return;
  const Edges uses = rule_uses(grammar);
  std::set<std::size_t> used;
  // The phrases hold the keywords, which a lexer may keep from its other rules.
  std::vector<ParseStart> starts;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    if (grammar.rules[i].kind != RuleKind::Phrase) continue;
    starts.emplace_back(&grammar.rules[i], 0);
    used.insert(uses[i].begin(), uses[i].end());
  }
  for (const std::size_t i : used) {
    if (grammar.rules[i].kind != RuleKind::Token) continue;
    rules_.push_back(&grammar.rules[i]);
    starts.emplace_back(&grammar.rules[i], 0);
  }
  if (!rules_.empty())
    parser_.emplace(flows, starts,
                    TextParserOptions{.spacing = spacing_of(flows), .open_ended = std::set<std::string>()});
}

std::vector<std::string> TokenRules::matching(std::string_view text) const {
  std::vector<std::string> names;
  for (const Rule* rule : rules_) {
    if (parser_ && parser_->parse(text, {rule, 0}).verdict.accepted) names.push_back(rule->name);
  }
  return names;
}

}  // namespace ebnf2svg
