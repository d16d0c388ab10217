// The library's front door: texts and options in, figures and diagnostics out. Nothing behind it touches a file,
// terminal, thread or process. Several inputs form one grammar.
#pragma once

#include "analysis/check/finding.h"
#include "analysis/compare/effects.h"
#include "engine/options.h"
#include "engine/services.h"
#include "flow/adapt/adapt.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

template <class Value>
struct Result {
  Sources sources;  ///< What the diagnostics' spans refer to.
  Diagnostics diagnostics;
  std::optional<Value> value;     ///< Missing if an error ended the work.
  bool could_keep_going = false;  ///< It would not have with `keep_going`.
};

struct OutputFile {
  std::string name;    ///< Relative to the output folder.
  std::string rule;    ///< Empty unless it is a figure.
  std::string bytes;   ///< Empty if a sink took them.
  std::string record;  ///< Of a text figure that may be pruned: its line in the folder's record.
};

struct Output {
  std::vector<OutputFile> files;
  std::size_t rules = 0;      ///< How many were drawn.
  std::string figure_folder;  ///< Relative to the output folder.
  /// Of all the grammar's rules, drawn or not: a figure with another stem belongs to none. Empty for a lone document.
  std::vector<std::string> stems;
  Omissions omissions;
};

/// One file for each rule and format.
Result<Output> draw(const std::vector<Input>& inputs, const Options& options, const Services& services = {});

/// A reference document and, for some kinds, a folder of figures beside it.
Result<Output> make_manual(const std::vector<Input>& inputs, const ManualOptions& manual, const Options& options,
                           const Services& services = {});

struct EmbeddingPage {
  Input page;
  std::string figure_path;  ///< From the page to the folder of figures, with its last slash.
};

struct Embedding {
  std::vector<std::string> pages;
  Output figures;
};

/// Fills the markers of Markdown pages. Without a `grammar`, the rules are those in the pages.
Result<Embedding> embed_figures(const std::vector<EmbeddingPage>& pages, const std::vector<Input>& grammar,
                                Options options, const Services& services = {});

/// Something in a writer's page that a plug-in must fill.
struct Place {
  enum class Kind {
    Rules,        ///< Names or globs, with commas between.
    Block,        ///< Rules to draw where they stand.
    Definitions,  ///< Rules that are only drawn where they are named.
    Link,
  };

  Kind kind = Kind::Rules;
  std::string page;
  std::size_t line = 1;
  std::string text;
  std::string language;
};

/// A figure or a link.
struct PlacedItem {
  std::size_t place = 0;
  std::size_t target = 0;  ///< The place that has the anchor.
  std::string anchor;      ///< Empty for a figure that no link leads to.
  std::string file;
  std::string rule;
};

struct Placements {
  std::vector<PlacedItem> items;
  Output figures;  ///< A link in an SVG is `ebnf2svg:<place>#<anchor>`.
};

/// `services` must have no sink.
Result<Placements> place_figures(const std::vector<Place>& places, const std::vector<Input>& grammar, Options options,
                                 const Services& services = {});

struct Conversion {
  std::string text;
  std::size_t rules = 0;
  Omissions omissions;
};

/// The grammar as it is drawn, in a notation that is no generator's. There is a warning for what that cannot say.
Result<Conversion> convert(const std::vector<Input>& inputs, Notation target, const Options& options);

struct ListedRule {
  std::string name;
  std::string stem;
  std::optional<std::string> figure;  ///< The stem of the figure that shows it.
};

/// The rules that get figures and, with `condense`, those that are drawn inside them.
Result<std::vector<ListedRule>> list_rules(const std::vector<Input>& inputs, const Options& options);

/// What `draw` would draw, as graphs or as geometry. The figures use the faces of `services`.
Result<std::vector<FlowGraph>> flow_graphs(const std::vector<Input>& inputs, const Options& options);
Result<std::vector<Figure>> lay_out_figures(const std::vector<Input>& inputs, const Options& options,
                                            const Services& services = {});

/// In order of place.
Result<Findings> check_grammar(const std::vector<Input>& inputs, const CheckOptions& check, const Options& options);

struct TracedSentence {
  bool accepted = false;
  std::string grouping;  ///< An accepted sentence, with its phrases in parentheses.
  // Of a rejected one:
  std::size_t position = 0;          ///< Counted from 1.
  std::optional<std::string> token;  ///< Nothing at the end of the sentence.
  std::vector<std::string> entered;
  std::vector<std::string> expected;
  Diagnostics rejection;
  std::optional<Output> routes;
};

Result<TracedSentence> trace_sentence(const std::vector<Input>& inputs, const Input& sentence,
                                      const TraceOptions& tracing, const Options& options,
                                      const Services& services = {});

/// One step of making a text conform.
struct Repair {
  Position place;
  std::string removed;
  std::string added;
};

struct CheckedText {
  std::string file;
  bool accepted = false;
  std::vector<std::string> assumptions;  ///< For what could not be judged.
  // Of a rejected one:
  Position place;
  std::vector<std::string> expected;
  std::optional<std::vector<Repair>> repair;
  Diagnostics rejection;
};

struct CheckedTexts {
  std::vector<CheckedText> texts;
  std::optional<Output> routes;
  std::vector<std::string> uncovered;  ///< The figures with track that no text passes.
};

Result<CheckedTexts> parse_texts(const std::vector<Input>& inputs, const std::vector<Input>& texts,
                                 const ParseOptions& parsing, const Options& options, const Services& services = {});

/// One side of a comparison. Without inputs it is the empty grammar.
struct Version {
  std::string title;
  std::vector<Input> inputs;
};

struct Changes {
  std::vector<RuleDifference> differences;
  std::shared_ptr<const Grammar> old_grammar, new_grammar;  ///< The differences point into these.
  GrammarEffect whole;
  bool loses_nothing = false;  ///< That is proved of the grammar or, if only some rules are chosen, of those.

  std::string report;
  std::optional<Output> review;
};

Result<Changes> compare_versions(const Version& old_version, const Version& new_version, const DiffOptions& diff,
                                 const Options& options, const Services& services = {});

}  // namespace ebnf2svg
