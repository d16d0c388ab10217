#pragma once

#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/job.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

bool is_glob(std::string_view pattern);
/// For one name, as its notation may spell it, or one glob.
std::vector<const Rule*> rules_matching(const std::string& pattern, const std::vector<const Rule*>& rules);
/// With a suggestion.
std::string no_rule_message(const std::string& pattern, const std::vector<const Rule*>& rules);

/// The rules that `patterns` name, as names, globs, or either with commas between. Throws std::runtime_error, with a
/// suggestion, for a pattern that names none. `option` is for that message.
std::set<std::string> names_matching(const std::vector<std::string>& patterns, const std::vector<const Rule*>& rules,
                                     std::string_view option);

/// The same for what must be one name.
std::string name_matching(const std::string& name, const std::vector<const Rule*>& rules, std::string_view option);

std::vector<const Rule*> rules_of(const Grammar& grammar);

/// The rules that get figures, in order. Choosing a rule gives it one even if it is inlined or a token class.
std::vector<const Rule*> selected_rules(const FlowGrammar& flows, const std::vector<std::string>& chosen,
                                        const std::vector<std::string>& excluded);

/// The rules that get figures, each with its graph. Those past a limit are reported and left out.
struct Selection {
  std::vector<const Rule*> rules;
  std::vector<FlowGraph> graphs;
};

Selection select_rules(const FlowGrammar& flows, Job& job);

/// The rules whose figures `--condense` has done away with. None if only some rules are drawn.
std::vector<std::string> retired_rules(const FlowGrammar& flows, const Options& options);

}  // namespace ebnf2svg
