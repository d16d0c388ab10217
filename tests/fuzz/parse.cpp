// check, trace and parse. The second half is a text to try; without one, the first rule's labels are.
#include <algorithm>

#include "grammar/text.h"
#include "tests/fuzz/fuzzing.h"

namespace ebnf2svg::fuzzing {
namespace {

bool follows_richards(std::string_view grammar, const std::vector<FlowGraph>& graphs) {
  return contains(grammar, "@conditions") ||
         std::ranges::any_of(graphs, [](const FlowGraph& graph) { return !graph.parameter.empty(); });
}

/// Richards' parser never goes back, so it accepts less of a graph in which one token does not decide each branch.
bool has_undecided_branch(const std::vector<Input>& inputs, const Options& options) {
  return std::ranges::any_of(
      check_grammar(inputs, {.ll1 = true}, options).value.value_or(Findings()),
      [](const Finding& finding) { return is_among(finding.id, "left-recursion shadowed conflict"); });
}

}  // namespace

void fuzz_parsing(std::string_view bytes) {
  const auto [grammar, text] = halves_of(bytes);
  const std::vector<Input> inputs{{"fuzz", grammar}};
  Options options{.keep_going = true};
  const auto graphs = flow_graphs(inputs, options).value;
  if (!graphs || graphs->empty()) return;
  Input sentence{"text", text};
  if (text.empty())
    for_each_node(graphs->front().root,
                  [&](const Node& node) { sentence.bytes += node.is_box() ? label_of(node) + " " : ""; });

  check_grammar(inputs, {.ll1 = true}, options);
  trace_sentence(inputs, sentence, {}, options);
  const auto drawn = parse_texts(inputs, {sentence}, {.draws_routes = bytes.size() % 2 == 0}, options);
  if (!drawn.value || drawn.value->texts.empty()) return;
  require_located(drawn.value->texts[0].rejection, drawn.sources);
  options.simplify = false;
  if (follows_richards(grammar, *graphs) && has_undecided_branch(inputs, options)) return;
  const auto written = parse_texts(inputs, {sentence}, {}, options).value;
  require(!written || written->texts.empty() || written->texts[0].accepted == drawn.value->texts[0].accepted,
          "the figures accept what the rules do");
}

}  // namespace ebnf2svg::fuzzing
