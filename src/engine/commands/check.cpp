#include "analysis/check/check.h"

#include <algorithm>

#include "analysis/check/ll1.h"
#include "analysis/check/ordered_choice.h"
#include "engine/load.h"

namespace ebnf2svg {

Result<Findings> check_grammar(const std::vector<Input>& inputs, const CheckOptions& check, const Options& options) {
  return Job(options, {}).run<Findings>([&](Job& job, auto& result) {
    const LoadedGrammar loaded = load_grammar(inputs, Purpose::Check, job);
    Findings findings = check_rules(*loaded.flows);
    if (loaded.ordering.rewriting == Order::FirstMatch)
      std::ranges::move(check_ordered_choices(*loaded.grammar), std::back_inserter(findings));
    if (check.ll1.value_or(has_parameters(*loaded.grammar))) {
      std::vector<FlowGraph> graphs;
      for (const Rule& rule : loaded.grammar->rules) graphs.push_back(loaded.flows->graph(rule));
      Diagnostics warnings;
      std::ranges::move(check_ll1(*loaded.flows, graphs, warnings), std::back_inserter(findings));
      job.report(std::move(warnings));
    }
    std::erase_if(findings, [&](const Finding& finding) { return std::ranges::count(check.allowed, finding.id) > 0; });
    std::stable_sort(findings.begin(), findings.end(),
                     [](const Finding& a, const Finding& b) { return a.span < b.span; });
    result = std::move(findings);
  });
}

}  // namespace ebnf2svg
