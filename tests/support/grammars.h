#pragma once

#include <string>

#include "flow/flow_grammar.h"
#include "layout/layout.h"
#include "read/read.h"

namespace ebnf2svg::testing {

/// Fails the test if `text` has errors.
Grammar grammar_of(const std::string& text, const ReadOptions& options = {});

/// Every rule as it was understood, in Wirth's notation, one a line.
std::string reading_of(const std::string& text, const ReadOptions& options = {});

/// The warnings and errors for `text`, as "line:column: severity: message" lines.
std::string messages_for(const std::string& text, const ReadOptions& options = {});

/// The flow graph of the first rule.
FlowGraph graph_of(const std::string& text, FlowOptions options = {});

/// A region with its nesting spelt out: `(a b)`, `(a | b | ε)`, and `<body / separator>` for a loop.
std::string sketch(const Node& node);

LayoutOptions layout_for(Hand hand, double width = 720);
Figure figure_of(const FlowGraph& graph, const LayoutOptions& options = {});
Figure figure_of(const std::string& text, const LayoutOptions& options = {});

/// What a box shows, its guard included.
std::string text_in(const Box& box);
/// The first box that shows `label`.
const Box& box_in(const Figure& figure, const std::string& label);

/// `prefix` and a number from 0, quoted, `count` times with `separator` between.
std::string numbered_tokens(const std::string& prefix, int count, const std::string& separator);

}  // namespace ebnf2svg::testing
