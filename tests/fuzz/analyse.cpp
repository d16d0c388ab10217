// check and trace on a grammar, and diff of that grammar with itself less a few bytes.

#include "analysis/check.h"
#include "analysis/compare.h"
#include "analysis/ll1.h"
#include "analysis/trace.h"
#include "read/read.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  const std::string text(fuzzing::text_of(data, size));
  const Grammar grammar = read_grammar({{"fuzz", text}}).grammar;
  const Grammar edited = read_grammar({{"fuzz", std::string(text).erase(size / 2, size % 8)}}).grammar;
  if (grammar.rules.empty()) return 0;
  try {
    const FlowGrammar flows(grammar, {.order = Order::Significant});
    const FlowGrammar edited_flows(edited, {.order = Order::Significant});
    std::vector<FlowGraph> graphs;
    std::string sentence;
    for (const Rule& rule : grammar.rules) graphs.push_back(flows.graph(rule));
    for_each_node(graphs[0].root, [&](const Node& node) { sentence += node.is_box() ? label_of(node) + " " : ""; });
    check_rules(flows);
    check_ll1(flows, graphs);
    fuzzing::require(GrammarComparison(flows, flows).differences().empty());
    const GrammarComparison comparison(flows, edited_flows);
    for (const RuleDifference& difference : comparison.differences()) comparison.merged_graph(difference);
    trace(flows, split_sentence(sentence), {grammar.rules.data()});
  } catch (const LocatedError&) {
    return 0;  // Past a limit, or a grammar on which a parser would not end.
  }
  return 0;
}
