#pragma once

#include <string>

#include "engine/engine.h"
#include "tests/support/catch.h"

namespace ebnf2svg::testing {

/// Fails the test if there are errors.
template <class Value>
Value value_of(Result<Value> result) {
  for (const Diagnostic& diagnostic : result.diagnostics) {
    if (diagnostic.severity == Severity::Error) FAIL(format_diagnostic(diagnostic, result.sources));
  }
  return std::move(result.value).value();
}

/// Fails the test if `text` has errors.
Grammar grammar_of(const std::string& text, const ReadOptions& options = {});

/// Every rule as it was understood, in Wirth's notation, one a line.
std::string reading_of(const std::string& text, const ReadOptions& options = {});

/// The warnings and errors for `text`, as "line:column: severity: message" lines.
std::string messages_for(const std::string& text, const ReadOptions& options = {});

/// The same two for files with names. Their messages start with the name.
std::string reading_of(const std::vector<Input>& files);
std::string messages_for(const std::vector<Input>& files);

/// Every rule that gets a figure, as it is before any rewrite, in Wirth's notation.
std::string drawn_rules(const std::vector<Input>& files, Options options = {});

/// The flow graph of the first rule.
FlowGraph graph_of(const std::string& text, const Options& options = {});

/// What `diff` finds, with its report.
Changes changes_between(const std::string& old_text, const std::string& new_text);

/// A region with its nesting spelt out: `(a b)`, `(a | b | ε)`, and `<body / separator>` for a loop.
std::string sketch(const Node& node);

/// `prefix` and a number from 0, quoted, `count` times with `separator` between.
std::string numbered_tokens(const std::string& prefix, int count, const std::string& separator);

}  // namespace ebnf2svg::testing
