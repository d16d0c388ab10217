#include "engine/condensing.h"

#include <map>

#include "engine/figures/appearance.h"
#include "engine/selection.h"
#include "flow/condense/condense.h"
#include "layout/layout.h"

namespace ebnf2svg {
namespace {

/// Callers come first. `all_rules` are those of every version, in which the options' names are looked for.
std::vector<std::string> absorbed_rules(const LoadedGrammar& loaded, const std::vector<const Rule*>& all_rules,
                                        Job& job) {
  constexpr double usual_page_height = 60;
  constexpr double title_height = 2;
  const Options& options = job.options();
  // With the built-in faces, every command and every machine makes the same choice.
  const LayoutOptions layout = layout_for(loaded, options);
  Shaper shaper;
  CondenseOptions condensing{
      .kept = names_matching(options.kept, all_rules, "--keep"),
      .size_of = [&](const Node& graph) { return size_of(graph, layout, shaper); },
      .page_height = (options.height ? *options.height / options.font_size : usual_page_height) - title_height};
  for (const Mention& mention : loaded.grammar->pragmas.kept) condensing.kept.insert(mention.name);
  if (all_rules.size() == rules_of(*loaded.grammar).size())
    condensing.wanted = names_matching(options.rules, all_rules, "--rule");
  return rules_to_absorb(*loaded.flows, condensing);
}

}  // namespace

void condense(std::span<LoadedGrammar* const> versions, Job& job) {
  if (!job.options().condense) return;
  std::vector<const Rule*> rules;
  for (const LoadedGrammar* version : versions)
    std::ranges::copy(rules_of(*version->grammar), std::back_inserter(rules));
  std::vector<std::vector<std::string>> choices;
  std::map<std::string, int> votes;
  for (const LoadedGrammar* version : versions) {
    for (const std::string& name : choices.emplace_back(absorbed_rules(*version, rules, job))) ++votes[name];
  }
  for (const Rule* rule : rules) --votes[rule->name];
  for (std::size_t i = 0; i < versions.size(); ++i) {
    FlowOptions flow = versions[i]->flows->options();
    flow.absorbed = std::move(choices[i]);
    std::erase_if(flow.absorbed, [&](const std::string& name) { return votes[name] < 0; });
    versions[i]->flows = std::make_unique<FlowGrammar>(*versions[i]->grammar, std::move(flow));
  }
}

}  // namespace ebnf2svg
