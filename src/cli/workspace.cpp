#include "cli/workspace.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <system_error>

#include "cli/files.h"
#include "cli/option_table.h"
#include "cli/selection.h"
#include "cli/workers.h"
#include "flow/compact.h"
#include "grammar/limits.h"
#include "grammar/spelling.h"

namespace ebnf2svg {
namespace {

/// A first operand that is no file may be a misspelt command.
std::string read_operand(const std::string& path) {
  try {
    return read_file(path, limits::input_bytes);
  } catch (const std::system_error& error) {
    std::vector<std::string_view> commands;
    for (const CommandSpec& command : command_specs().subspan(1)) commands.push_back(command.name);
    const bool is_command = std::ranges::find(commands, path) != commands.end();
    throw std::runtime_error(error.what() +
                             (is_command ? "; a command must come before its options" : did_you_mean(path, commands)));
  }
}

}  // namespace

std::vector<Input> read_inputs(const std::vector<std::string>& paths, const Console& console) {
  std::vector<Input> inputs;
  std::size_t bytes = 0;
  for (const std::string& path : paths) {
    if (path == "-") {
      inputs.push_back({"<stdin>", read_all(console.input_descriptor(), "standard input", limits::input_bytes)});
    } else {
      inputs.push_back({path, read_operand(path)});
    }
    // The reader refuses what there is by now.
    if ((bytes += inputs.back().bytes.size()) > limits::input_bytes) break;
  }
  return inputs;
}

void report_or_stop(const Diagnostics& diagnostics, Workspace& workspace, const Settings& settings, Console& console) {
  console.report(diagnostics, workspace.sources);
  workspace.damaged |= has_errors(diagnostics);
  if (workspace.damaged && !settings.keep_going) throw AlreadyReported();
}

Workspace read_workspace(const std::vector<Input>& inputs, const Settings& settings, Console& console,
                         Sources earlier) {
  ReadResult read = read_grammar(inputs, settings.reading, std::move(earlier));
  Workspace workspace{.sources = std::move(read.sources)};
  report_or_stop(read.diagnostics, workspace, settings, console);
  if (workspace.damaged && read.grammar.rules.empty()) throw AlreadyReported();
  if (settings.compact)
    read.grammar = located_in(workspace.sources, console, [&] { return compact(std::move(read.grammar)); });
  workspace.grammar = std::make_unique<Grammar>(std::move(read.grammar));
  return workspace;
}

void prepare_flows(Workspace& workspace, FlowOptions options, bool richards, const Settings& settings,
                   Console& console) {
  workspace.hand = settings.hand.value_or(richards ? Hand::Richards : Hand::Wirth);
  options.simplify = settings.simplify;
  if (richards || workspace.hand == Hand::Richards) options.order = Order::Significant;
  workspace.flows = located_in(workspace.sources, console,
                               [&] { return std::make_unique<FlowGrammar>(*workspace.grammar, std::move(options)); });
  for (const std::string& name : workspace.flows->options().inlined) {
    const Rule* rule = workspace.flows->find(name);
    if (rule != nullptr && !rule->parameter.empty()) {
      console.report({warning_at(rule->span, fmt::format("'{}' has a parameter, so it is not inlined", name))},
                     workspace.sources);
    }
  }
}

Workspace open_workspace(const Settings& settings, Console& console, bool as_parser) {
  Workspace workspace = read_workspace(read_inputs(settings.inputs, console), settings, console);
  FlowOptions options{.order = as_parser ? Order::Significant : Order::Free,
                      .inlined = names_matching(settings.inlined, rules_of(*workspace.grammar), "--inline")};
  prepare_flows(workspace, std::move(options), has_richards_constructs(*workspace.grammar), settings, console);
  return workspace;
}

std::vector<FlowGraph> graphs_of(std::vector<const Rule*>& rules, Workspace& workspace, const Settings& settings,
                                 Console& console) {
  std::vector<FlowGraph> graphs(rules.size());
  std::vector<std::optional<Diagnostic>> failures(rules.size());
  run_in_parallel(rules.size(), worker_count(settings.jobs, rules.size()), [&](std::size_t i, std::size_t /*worker*/) {
    try {
      graphs[i] = workspace.flows->graph(*rules[i]);
    } catch (const LocatedError& error) {
      failures[i] = error.diagnostic();
      rules[i] = nullptr;
    }
  });
  Diagnostics errors;
  for (const auto& failure : failures) {
    if (failure) errors.push_back(*failure);
  }
  report_or_stop(errors, workspace, settings, console);
  std::erase(rules, nullptr);
  std::erase_if(graphs, [](const FlowGraph& graph) { return graph.name.empty(); });
  return graphs;
}

}  // namespace ebnf2svg
