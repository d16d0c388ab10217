#include <algorithm>
#include <iterator>
#include <span>

#include "analysis/check.h"
#include "analysis/ll1.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

Findings findings_in(const FlowGrammar& flows, const Settings& settings) {
  Findings findings = check_rules(flows);
  if (settings.ll1.value_or(has_richards_constructs(flows.grammar()))) {
    std::vector<FlowGraph> graphs;
    for (const Rule& rule : flows.grammar().rules) graphs.push_back(flows.graph(rule));
    std::ranges::move(check_ll1(flows, graphs), std::back_inserter(findings));
  }
  std::erase_if(findings, [&](const Finding& finding) { return std::ranges::count(settings.allowed, finding.id) > 0; });
  std::stable_sort(findings.begin(), findings.end(),
                   [](const Finding& a, const Finding& b) { return a.span < b.span; });
  return findings;
}

}  // namespace

Status check_command(const Settings& settings, Console& console) {
  const Workspace workspace = open_workspace(settings, console, true);
  const Findings findings =
      located_in(workspace.sources, console, [&] { return findings_in(*workspace.flows, settings); });
  const bool coloured = console.output_is_coloured();
  std::string text = settings.json ? to_json(findings, workspace.sources) : "";
  for (const Finding& finding : settings.json ? std::span<const Finding>() : findings) {
    text += format_diagnostic(warning_at(finding.span, finding.message + " [" + std::string(finding.id) + "]"),
                              workspace.sources, coloured);
  }
  console.print(text);
  console.summarise(findings.empty() ? "no findings" : counted(findings.size(), "finding"));
  return workspace.status(findings.empty() ? Status::Success : Status::Negative);
}

}  // namespace ebnf2svg
