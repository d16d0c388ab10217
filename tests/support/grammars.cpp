#include "tests/support/grammars.h"

#include "flow/raise.h"
#include "grammar/print.h"
#include "tests/support/catch.h"

namespace ebnf2svg::testing {

namespace {

std::string printed_rules(const Grammar& grammar) {
  std::vector<std::string> lines;
  for (const Rule& rule : grammar.rules) {
    if (!rule.predefined) lines.push_back(rule.name + " = " + print_expression(rule.body, Notation::Wirth));
  }
  return joined(lines, "\n");
}

std::string printed_messages(const ReadResult& result, std::size_t skipped) {
  std::vector<std::string> lines;
  for (const Diagnostic& diagnostic : result.diagnostics) {
    const std::string whole = format_diagnostic(diagnostic, result.sources);
    if (diagnostic.severity != Severity::Note) lines.push_back(whole.substr(skipped, whole.find('\n') - skipped));
  }
  return joined(lines, "\n");
}

}  // namespace

Grammar grammar_of(const std::string& text, const ReadOptions& options) {
  ReadResult result = read_grammar({{"g", text}}, options);
  if (has_errors(result.diagnostics)) FAIL(text << "\n" << messages_for(text, options));
  return std::move(result.grammar);
}

std::string reading_of(const std::string& text, const ReadOptions& options) {
  return printed_rules(grammar_of(text, options));
}

std::string messages_for(const std::string& text, const ReadOptions& options) {
  return printed_messages(read_grammar({{"g", text}}, options), std::string_view("g:").size());
}

std::string reading_of(const std::vector<Input>& files) {
  const ReadResult result = read_grammar(files);
  if (has_errors(result.diagnostics)) FAIL(messages_for(files));
  return printed_rules(result.grammar);
}

std::string messages_for(const std::vector<Input>& files) {
  return printed_messages(read_grammar(files), 0);
}

FlowGraph graph_of(const std::string& text, const Options& options) {
  return value_of(flow_graphs({{"g", text}}, options)).at(0);
}

std::string sketch(const Node& node) {
  if (node.is_bare()) return "ε";
  const auto* test = node.as<TestBox>();
  if (node.is_box()) return (test != nullptr && test->guard ? to_text(*test->guard) + "?" : "") + label_of(node);
  std::vector<std::string> parts;
  for (const Node& part : node.parts()) parts.push_back(sketch(part));
  if (const auto* loop = node.as<Loop>()) {
    const std::string count = count_label(loop->count);
    return "<" + parts[0] + (node.separator().is_bare() ? "" : " / " + parts[1]) + (count.empty() ? "" : ", " + count) +
           ">";
  }
  if (node.is<Exclusion>()) return "(" + joined(parts, " except ") + ")";
  return "(" + joined(parts, node.is<Choice>() ? " | " : " ") + ")";
}

std::string numbered_tokens(const std::string& prefix, int count, const std::string& separator) {
  std::vector<std::string> tokens;
  tokens.reserve(count);
  for (int i = 0; i < count; ++i) tokens.push_back("\"" + prefix + std::to_string(i) + "\"");
  return joined(tokens, separator);
}

std::string drawn_rules(const std::vector<Input>& files, Options options) {
  options.simplify = false;
  std::string text;
  for (const FlowGraph& graph : value_of(flow_graphs(files, options)))
    text += graph.name + " = " + describe(graph.root) + " .\n";
  return text;
}

Changes changes_between(const std::string& old_text, const std::string& new_text) {
  return value_of(
      compare_versions({.inputs = {{"old", old_text}}}, {.inputs = {{"new", new_text}}}, {.writes_report = true}, {}));
}

}  // namespace ebnf2svg::testing
