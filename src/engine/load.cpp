#include "engine/load.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/selection.h"
#include "flow/compact.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

std::shared_ptr<const Grammar> read_inputs(const std::vector<Input>& inputs, Job& job) {
  ReadResult read = read_grammar(inputs, job.options().reading, std::move(job.sources()));
  job.sources() = std::move(read.sources);
  const bool nothing_is_left = has_errors(read.diagnostics) && read.grammar.rules.empty();
  job.report(std::move(read.diagnostics));
  if (nothing_is_left) Job::stop();
  return std::make_shared<Grammar>(job.options().compact ? compact(std::move(read.grammar)) : std::move(read.grammar));
}

/// `versions` has `grammar`, and any that it is compared with.
LoadedGrammar prepared(std::shared_ptr<const Grammar> grammar, const std::vector<const Grammar*>& versions,
                       Purpose purpose, Job& job) {
  const Options& options = job.options();
  const bool parameters =
      std::ranges::any_of(versions, [](const Grammar* version) { return has_parameters(*version); });
  LoadedGrammar loaded{.grammar = std::move(grammar),
                       .style = style_of(options.style.value_or(parameters ? StyleName::Richards : StyleName::Wirth))};
  loaded.ordering = ordering_for(versions, loaded.style, purpose);

  FlowOptions flow{.simplify = options.simplify, .order = loaded.ordering.rewriting};
  std::vector<const Rule*> rules;
  for (const Grammar* version : versions) std::ranges::copy(rules_of(*version), std::back_inserter(rules));
  for (const Rule* rule : rules) {
    if (versions.size() > 1 && in_capitals(rule->name)) flow.defined_elsewhere.insert(rule->name);
  }
  flow.inlined = names_matching(options.inlined, rules, "--inline");
  loaded.flows = std::make_unique<FlowGrammar>(*loaded.grammar, std::move(flow));

  for (const std::string& name : loaded.flows->options().inlined) {
    const Rule* rule = loaded.flows->find(name);
    if (rule != nullptr && !rule->parameter.empty())
      job.report({warning_at(rule->span, fmt::format("'{}' has a parameter, so it is not inlined", name))});
  }
  return loaded;
}

}  // namespace

LoadedGrammar load_grammar(const std::vector<Input>& inputs, Purpose purpose, Job& job) {
  const auto grammar = read_inputs(inputs, job);
  return prepared(grammar, {grammar.get()}, purpose, job);
}

std::pair<LoadedGrammar, LoadedGrammar> load_versions(const std::vector<Input>& old_inputs,
                                                      const std::vector<Input>& new_inputs, Job& job) {
  const auto old_grammar = read_inputs(old_inputs, job);
  const auto new_grammar = read_inputs(new_inputs, job);
  const std::vector versions{old_grammar.get(), new_grammar.get()};
  return {prepared(old_grammar, versions, Purpose::Figures, job),
          prepared(new_grammar, versions, Purpose::Figures, job)};
}

Selection select_rules(const FlowGrammar& flows, Job& job) {
  const std::vector<const Rule*> rules = selected_rules(flows, job.options().rules, job.options().excluded);
  std::vector<std::optional<FlowGraph>> graphs(rules.size());
  job.run_tasks(rules.size(), [&](std::size_t i, std::size_t /*worker*/, Diagnostics& /*warnings*/) {
    graphs[i] = flows.graph(*rules[i]);
  });
  Selection selection;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (!graphs[i]) continue;
    selection.rules.push_back(rules[i]);
    selection.graphs.push_back(std::move(*graphs[i]));
  }
  return selection;
}

}  // namespace ebnf2svg
