#include <fmt/core.h>

#include "analysis/compare/merge.h"
#include "flow/raise.h"
#include "tests/support/catch.h"
#include "tests/support/figures.h"
#include "tests/support/grammars.h"
#include "tests/support/random_rules.h"
#include "tests/support/readback.h"

namespace ebnf2svg::testing {

TEST_CASE("a figure accepts just what its rule does, at any width, with nothing crossing or cramped") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  RandomRules random(6);
  for (int i = 0; i < 160; ++i) {
    const Expression rule = random.expression(1 + i % 4);
    const Node written = lowered(rule);
    if (written.boxes() > 120) continue;
    Options options = layout_for(style_name, 300 + random.below(600));
    if (i % 7 == 0) options.height = 120;
    const Node root = i % 3 == 0 ? written : simplify(written, order_in(style_name));
    const Figure figure = figure_of(FlowGraph{"r", "", root}, options);
    const Readback seen = read_back(figure);
    INFO(describe(written) << " at " << *options.width << ", number " << i);
    REQUIRE_EMPTY(seen.faults);
    REQUIRE(disagreement(machine_of(rule), seen.machine).empty());
    REQUIRE(figure.width <= *options.width);
  }
}

TEST_CASE("a merged figure is sound, and its plain and added tracks are the new rule") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  RandomRules random(7);
  for (int i = 0; i < 100; ++i) {
    const Expression old_rule = random.expression(1 + i % 3);
    const Node merged = merge(lowered(old_rule), lowered(random.mutated(old_rule)), Order::Free).graph;
    bool counted = false;
    for_each_node(merged, [&](const Node& node) { counted |= node.is<Loop>() && !is_free(node.as<Loop>()->count); });
    Figure figure = figure_of(FlowGraph{"r", "", merged}, layout_for(style_name, 600));
    INFO(describe(merged));
    REQUIRE_EMPTY(read_back(figure).faults);
    std::erase_if(figure.main.tracks, [](const Track& track) { return track.emphasis == Emphasis::Removed; });
    std::erase_if(figure.main.boxes, [](const Box& box) { return box.emphasis == Emphasis::Removed; });
    if (!counted) REQUIRE(disagreement(read_back(figure, true).machine, machine_of(merged, removed_marks)).empty());
  }
}

TEST_CASE("in Richards' style the left branch is the earlier one at every branch point") {
  const auto ahead = [](const std::string& text, const Words& sentence) {
    return read_back(figure_of(text, layout_for(StyleName::Richards, 400))).ahead_of(sentence);
  };
  CHECK(ahead("r = a | [b, c] | d;", {}) == "a b exit d");
  CHECK(ahead("r = a, {',', a}, z;", {"a"}) == ", z");
  CHECK(ahead("r = {a | b, c}, z;", {"a"}) == "a b z");
  CHECK(ahead("r = (a | b), {(',' | sep), (a | b)}, z;", {"b"}) == ", sep z");
  CHECK(ahead("r = a, {[','], a}, z;", {"a"}) == ", a z");
  Words names;
  for (int i = 0; i < 30; ++i) names.push_back(fmt::format("n{}", i));
  CHECK(ahead("r = " + joined(names, " | ") + ";", {}) == joined(names, " "));
}

}  // namespace ebnf2svg::testing
