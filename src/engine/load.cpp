#include "engine/load.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/condensing.h"
#include "engine/selection.h"
#include "flow/adapt/compact.h"
#include "flow/adapt/for_text.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

/// The rules that can be read are still compared. What was wrong with the old version is past, and so is only a
/// warning.
Grammar read_version(const std::vector<Input>& inputs, bool is_old, Job& job) {
  ReadResult read = read_grammar(inputs, job.options().reading, std::move(job.sources()));
  job.sources() = std::move(read.sources);
  const bool can_go_on = !read.grammar.unreadable.empty() && !job.options().reading.strict;
  for (Diagnostic& diagnostic : read.diagnostics) {
    if (is_old && can_go_on) diagnostic.severity = std::min(diagnostic.severity, Severity::Warning);
  }
  can_go_on ? job.report_and_go_on(std::move(read.diagnostics)) : job.report(std::move(read.diagnostics));
  return std::move(read.grammar);
}

/// Throws std::runtime_error for a name that none of the `versions` has.
AdaptOptions adaptation_for(const std::vector<const Grammar*>& versions, Purpose purpose, const Options& options) {
  // A check is of what the generator is given.
  const bool drops = !options.verbatim && purpose != Purpose::Check;
  AdaptOptions adaptation{.spells_tokens = !options.verbatim,
                          .drops_recovery = drops,
                          .drops_spacing = drops && purpose != Purpose::Text,
                          .folds_precedence = options.compact || purpose == Purpose::Parser,
                          .compact = options.compact};
  if (options.hidden.empty() && options.spellings.empty() && options.new_names.empty()) return adaptation;
  // Tokens have no rules, but are chosen as rules are.
  std::vector<Rule> named;
  for (const Grammar* version : versions) {
    const Notation notation = version->rules.empty() ? Notation::Iso : version->rules[0].notation;
    for (const std::string& name : all_names(*version)) named.push_back({.name = name, .notation = notation});
  }
  std::vector<const Rule*> rules;
  for (const Rule& rule : named) rules.push_back(&rule);
  adaptation.hidden = names_matching(options.hidden, rules, "--hide");
  for (const auto& [name, text] : options.spellings) adaptation.spellings[name_matching(name, rules, "--spell")] = text;
  for (const auto& [name, text] : options.new_names)
    adaptation.new_names[name_matching(name, rules, "--rename")] = text;
  return adaptation;
}

std::shared_ptr<const Grammar> adapted(Grammar grammar, const AdaptOptions& adaptation, Job& job) {
  const bool had_rules = !grammar.rules.empty();
  auto result = std::make_shared<const Grammar>(adapt(std::move(grammar), adaptation, job.omissions()));
  if (had_rules && result->rules.empty())
    throw std::runtime_error(adaptation.hidden.empty()
                                 ? "every rule only recovers from errors; pass --verbatim to draw them"
                                 : "--hide leaves no rule");
  return result;
}

/// `versions` has `grammar`, and any that it is compared with.
LoadedGrammar prepared(std::shared_ptr<const Grammar> grammar, const std::vector<const Grammar*>& versions,
                       Purpose purpose, Job& job) {
  const Options& options = job.options();
  const bool parameters =
      std::ranges::any_of(versions, [](const Grammar* version) { return has_parameters(*version); });
  LoadedGrammar loaded{.grammar = std::move(grammar),
                       .style = style_of(options.style.value_or(parameters ? StyleName::Richards : StyleName::Wirth))};
  loaded.ordering = ordering_for(versions, loaded.style, purpose);

  FlowOptions flow{.simplify = options.simplify,
                   .order = loaded.ordering.rewriting,
                   .spells_out_signs = purpose == Purpose::Figures};
  flow.heeds_inline_pragma = purpose != Purpose::Text || loaded.ordering.comparison == Order::Significant;
  std::vector<const Rule*> rules;
  for (const Grammar* version : versions) std::ranges::copy(rules_of(*version), std::back_inserter(rules));
  for (const Rule* rule : rules) {
    if (versions.size() > 1 && in_capitals(rule->name)) flow.defined_elsewhere.insert(rule->name);
  }
  flow.inlined = names_matching(options.inlined, rules, "--inline");
  loaded.flows = std::make_unique<FlowGrammar>(*loaded.grammar, std::move(flow));

  for (const std::string& name : loaded.flows->options().inlined) {
    const Rule* rule = loaded.flows->find(name);
    if (rule != nullptr && !can_be_inlined(*rule))
      job.report({warning_at(rule->span, fmt::format("'{}' has a {}, so it is not inlined", name,
                                                     rule->parameter.empty() ? "cut" : "parameter"))});
  }
  return loaded;
}

}  // namespace

Grammar read_inputs(const std::vector<Input>& inputs, Job& job) {
  ReadResult read = read_grammar(inputs, job.options().reading, std::move(job.sources()));
  job.sources() = std::move(read.sources);
  if (has_errors(read.diagnostics) && read.grammar.rules.empty()) {
    job.report_and_go_on(std::move(read.diagnostics));
    Job::stop();
  }
  job.report(std::move(read.diagnostics));
  return std::move(read.grammar);
}

LoadedGrammar load_grammar(const std::vector<Input>& inputs, Purpose purpose, Job& job) {
  return load_read_grammar(read_inputs(inputs, job), purpose, job);
}

LoadedGrammar load_read_grammar(Grammar read, Purpose purpose, Job& job, const std::set<std::string>& kept) {
  for (const std::string& name : kept) read.pragmas.kept.push_back({name});
  const AdaptOptions adaptation = adaptation_for({&read}, purpose, job.options());
  auto grammar = adapted(std::move(read), adaptation, job);
  if (purpose == Purpose::Text) grammar = std::make_shared<const Grammar>(for_text(*grammar));
  LoadedGrammar loaded = prepared(grammar, {grammar.get()}, purpose, job);
  condense(std::array{&loaded}, job);
  return loaded;
}

std::pair<LoadedGrammar, LoadedGrammar> load_versions(const std::vector<Input>& old_inputs,
                                                      const std::vector<Input>& new_inputs, Job& job) {
  Grammar old_read = read_version(old_inputs, /*is_old=*/true, job);
  Grammar new_read = read_version(new_inputs, /*is_old=*/false, job);
  AdaptOptions adaptation = adaptation_for({&old_read, &new_read}, Purpose::Figures, job.options());
  // Where both versions say where white space may stand, a change to that is a change to the language.
  const auto notation_of = [](const Grammar& grammar) {
    return grammar.rules.empty() ? std::nullopt : std::optional(grammar.rules[0].notation);
  };
  adaptation.drops_spacing &= notation_of(old_read) != notation_of(new_read);
  if (notation_of(old_read) && notation_of(new_read) && is_peg(old_read) != is_peg(new_read))
    job.report(
        {{Severity::Warning, std::nullopt, "only one version is a PEG, so the order of its branches is not compared"}});
  const auto old_grammar = adapted(std::move(old_read), adaptation, job);
  const auto new_grammar = adapted(std::move(new_read), adaptation, job);
  const std::vector versions{old_grammar.get(), new_grammar.get()};
  std::pair loaded{prepared(old_grammar, versions, Purpose::Figures, job),
                   prepared(new_grammar, versions, Purpose::Figures, job)};
  condense(std::array{&loaded.first, &loaded.second}, job);
  return loaded;
}

}  // namespace ebnf2svg
