#include <fmt/core.h>

#include <algorithm>

#include "engine/load.h"
#include "engine/selection.h"
#include "flow/patterns.h"
#include "flow/raise.h"
#include "grammar/text.h"
#include "layout/layout.h"
#include "tests/fuzz/fuzzing.h"
#include "tests/support/readback.h"
#include "tests/support/text_readback.h"

namespace ebnf2svg::fuzzing {
namespace {

using namespace testing;

constexpr std::size_t most_boxes = 50;

template <class Test>
bool any_node(const Node& graph, const Test& test) {
  bool found = false;
  for_each_node(graph, [&](const Node& node) { found |= test(node); });
  return found;
}

bool is_beyond_oracle(const Node& node) {
  return node.is<Exclusion>() || (node.is<Loop>() && !is_free_loop(node)) ||
         (node.is<TestBox>() && (node.as<TestBox>()->guard || label_of(node).empty())) ||
         (node.is<CategoryBox>() && node.as<CategoryBox>()->argument);
}

bool is_within_oracle(const Node& graph) {
  return graph.boxes() <= most_boxes && !any_node(graph, is_beyond_oracle);
}

/// `graph` with the rules that may be drawn inside `rule` written out, and with tokens told from names.
std::optional<Node> written_out(const Node& graph, const Rule& rule, const FlowGrammar& flows, int depth = 0) {
  if (graph.is<TestBox>())
    return is_beyond_oracle(graph) ? graph : Node(TestBox{.label = "'" + label_of(graph)}, {}, {});
  if (const auto* box = graph.as<CategoryBox>()) {
    const Rule* callee = flows.find(box->name);
    if (callee == nullptr || callee == &rule ||
        !(flows.options().inlined.contains(box->name) || flows.is_spelt_out(*callee)))
      return graph;
    return depth < 8 ? written_out(flows.as_written(*callee), rule, flows, depth + 1) : std::nullopt;
  }
  std::vector<Node> parts;
  for (const Node& part : graph.parts()) {
    std::optional<Node> whole = written_out(part, rule, flows, depth);
    if (!whole || whole->boxes() > most_boxes) return std::nullopt;
    parts.push_back(std::move(*whole));
  }
  return graph.with_parts(std::move(parts));
}

void require_same_language(const Rule& rule, const Node& graph, const FlowGrammar& flows) {
  const auto written = written_out(flows.as_written(rule), rule, flows);
  const auto drawn = written_out(graph, rule, flows);
  if (!written || !drawn || !is_within_oracle(*written) || !is_within_oracle(*drawn)) return;
  const auto both = [&] { return fmt::format("{} = {} drawn as {}", rule.name, describe(*written), describe(*drawn)); };
  if (!mentions(*written, rule.name)) {
    if (!disagreement(machine_of(*written), machine_of(*drawn)).empty()) require(false, both());
  } else if (written->boxes() <= 12 &&
             short_sentences(machine_of(*written), rule.name, 3) != short_sentences(machine_of(*drawn), rule.name, 3)) {
    require(false, both());
  }
}

void require_true_figure(const FlowGraph& graph, const LayoutOptions& layout) {
  const auto is_respelt = [](const Node& node) {
    return node.is_box() && !std::ranges::all_of(label_of(node), [](char c) { return c > ' ' && c < '\x7F'; });
  };
  if (!is_within_oracle(graph.root) || any_node(graph.root, is_respelt)) return;
  static Shaper shaper;
  const Readback seen = read_back(lay_out(graph, layout, shaper));
  const std::string faults = seen.faults + disagreement(machine_of(graph.root), without_spaces(seen.machine));
  require(faults.empty(), describe(graph.root) + ": " + faults);
}

}  // namespace

void require_true_pictures(const Input& input, const Options& options) {
  Job(options, {}).run<bool>([&](Job& job, auto& /*value*/) {
    const LoadedGrammar loaded = load_grammar({input}, Purpose::Figures, job);
    const Selection chosen = select_rules(*loaded.flows, job);
    if (chosen.rules.empty()) return;
    for (std::size_t i = 0; i < chosen.rules.size(); ++i)
      require_same_language(*chosen.rules[i], chosen.graphs[i].root, *loaded.flows);
    require_true_figure(chosen.graphs[input.bytes.size() % chosen.graphs.size()], {.style = loaded.style,
                                                                                   .width = options.width.value_or(500),
                                                                                   .height = options.height,
                                                                                   .title = false,
                                                                                   .order = loaded.ordering.layout});
  });
}

}  // namespace ebnf2svg::fuzzing
