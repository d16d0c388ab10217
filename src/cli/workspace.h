#pragma once

#include <memory>

#include "cli/console.h"
#include "cli/settings.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// Ends a command whose errors have been shown already.
struct AlreadyReported : std::exception {};

/// A grammar that has been read and made ready for a command.
struct Workspace {
  Sources sources;
  std::unique_ptr<const Grammar> grammar;
  std::unique_ptr<const FlowGrammar> flows;
  Hand hand = Hand::Wirth;
  /// Errors were reported, but `--keep-going` lets the command go on with what is left.
  bool damaged = false;

  Status status(Status otherwise = Status::Success) const { return damaged ? Status::Error : otherwise; }
};

/// Does `work`, and reports a LocatedError from it as a place in `sources`.
template <class Work>
auto located_in(const Sources& sources, Console& console, const Work& work) {
  try {
    return work();
  } catch (const LocatedError& error) {
    console.report({error.diagnostic()}, sources);
    throw AlreadyReported();
  }
}

/// The named files, with `-` for standard input.
std::vector<Input> read_inputs(const std::vector<std::string>& paths, const Console& console);

/// Reads the inputs as one grammar, reports what there is to say about it, and compacts it if asked to.
/// The workspace has no flows yet. Its sources come after the `earlier` ones.
Workspace read_workspace(const std::vector<Input>& inputs, const Settings& settings, Console& console,
                         Sources earlier = {});

/// Settles the style, and builds the flows. `richards` says that the grammar, or the version that it is compared with,
/// has Richards' constructs.
void prepare_flows(Workspace& workspace, FlowOptions options, bool richards, const Settings& settings,
                   Console& console);

/// Both steps, for a command with one grammar. `as_parser` keeps order significant, whatever the style.
Workspace open_workspace(const Settings& settings, Console& console, bool as_parser = false);

/// The graphs of `rules`. Those past a limit are reported, and under `--keep-going` are dropped from `rules` too.
std::vector<FlowGraph> graphs_of(std::vector<const Rule*>& rules, Workspace& workspace, const Settings& settings,
                                 Console& console);

/// Reports `diagnostics`, and ends the command if one is an error that `--keep-going` does not excuse.
void report_or_stop(const Diagnostics& diagnostics, Workspace& workspace, const Settings& settings, Console& console);

}  // namespace ebnf2svg
