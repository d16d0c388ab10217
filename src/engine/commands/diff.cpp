#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "document/html.h"
#include "document/review/review.h"
#include "engine/figures/output_files.h"
#include "engine/selection.h"
#include "grammar/print.h"
#include "render/text/text_figure.h"

namespace ebnf2svg {
namespace {

std::set<std::set<std::string>> synonyms_of(const Grammar& grammar) {
  std::set<std::set<std::string>> groups;
  for (const std::vector<std::string>& group : grammar.pragmas.synonyms) groups.emplace(group.begin(), group.end());
  return groups;
}

/// Precedence and a lexer's commands change what is accepted, and stand only in notes.
Diagnostics warn_of_changed_notes(const FlowGrammar& old_flows, const Grammar& new_grammar) {
  const auto precedences_of = [](const Rule& rule) {
    std::vector<std::optional<Precedence>> all;
    for (const Expression& way : rule.body.ways())
      all.push_back(way.as<Sequence>() != nullptr ? way.as<Sequence>()->precedence : std::nullopt);
    return all;
  };
  Diagnostics warnings;
  for (const Rule& rule : new_grammar.rules) {
    const Rule* old_rule = old_flows.find(rule.name);
    if (old_rule == nullptr || old_rule->notation != rule.notation || !traits_of(rule.notation).is_generator) continue;
    if (old_rule->notes != rule.notes || (!rule.notes.empty() && print_rule(*old_rule) == print_rule(rule) &&
                                          precedences_of(*old_rule) != precedences_of(rule)))
      warnings.push_back(warning_at(
          rule.span, fmt::format("the precedence or the lexer's commands of '{}' differ, but only rules are compared",
                                 rule.name)));
  }
  return warnings;
}

void keep_chosen(Changes& changes, const Options& options) {
  std::vector<const Rule*> rules = rules_of(*changes.old_grammar);
  std::ranges::copy(rules_of(*changes.new_grammar), std::back_inserter(rules));
  const std::set<std::string> wanted = names_matching(options.rules, rules, "--rule");
  const std::set<std::string> unwanted = names_matching(options.excluded, rules, "--exclude");
  std::erase_if(changes.differences, [&](const RuleDifference& difference) {
    const auto is_in = [&](const std::set<std::string>& names) {
      return names.contains(difference.rule().name) ||
             (difference.old_rule != nullptr && names.contains(difference.old_rule->name));
    };
    return is_in(unwanted) || (!wanted.empty() && !is_in(wanted));
  });
}

std::vector<std::string> text_figures(const std::vector<RuleDifference>& differences,
                                      const GrammarComparison& comparison, const LoadedGrammar& new_side, Job& job) {
  std::vector<std::string> figures(differences.size());
  make_figures(figures.size(), appearance_for(new_side, job), job,
               [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
                 figures[i] = maker.draw_text(comparison.merged_graph(differences[i]), differences[i].rule(), warnings);
               });
  return figures;
}

Output write_review(Review review, const GrammarComparison& comparison, const LoadedGrammar& old_side,
                    const LoadedGrammar& new_side, Job& job) {
  std::vector<const Rule*> rules;
  FileStems stems;
  for (const ReviewEntry& entry : review.entries) {
    rules.push_back(&entry.difference->rule());
    stems[rules.back()->name] = entry.stem;
  }
  const Linker in_page = [&](const std::string& name) {
    return stems.contains(name) ? fragment_for(stems.at(name)) : "";
  };
  const Appearance appearance = appearance_for(new_side, job);
  OutputFiles files(
      {.rules = rules, .stems = stems, .formats = job.options().formats, .other_files = {"index.html", "summary.md"}},
      job);
  make_figures(rules.size(), appearance, job, [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
    ReviewEntry& entry = review.entries[i];
    const RuleDifference& difference = *entry.difference;
    const FlowGraph merged = comparison.merged_graph(difference);
    files.add_figure(i, merged, nullptr, maker, warnings);
    if (Diagnostics reported; files.formats()[0] == Format::Text)
      entry.merged_text = maker.draw_text(merged, *rules[i], reported);
    entry.merged_svg = maker.svg_for_page(merged, *rules[i], in_page);
    if (difference.old_rule == nullptr || difference.new_rule == nullptr) return;
    entry.old_svg = maker.svg_for_page(old_side.flows->graph(*difference.old_rule), *difference.old_rule, in_page);
    entry.new_svg = maker.svg_for_page(new_side.flows->graph(*difference.new_rule), *difference.new_rule, in_page);
  });
  files.add_other("index.html", review_html(review, appearance.render.css));
  files.add_other("summary.md", review_markdown(review, extension_of(files.formats()[0])));
  return std::move(files).finish();
}

}  // namespace

Result<Changes> compare_versions(const Version& old_version, const Version& new_version, const DiffOptions& diff,
                                 const Options& options, const Services& services) {
  return Job(options, services).run<Changes>([&](Job& job, auto& result) {
    const auto [old_side, new_side] = load_versions(old_version.inputs, new_version.inputs, job);
    if (synonyms_of(*old_side.grammar) != synonyms_of(*new_side.grammar))
      job.report({{Severity::Warning, std::nullopt, "the @synonyms differ too, but only rules are compared"}});
    job.report(warn_of_changed_notes(*old_side.flows, *new_side.grammar));
    const GrammarComparison comparison(*old_side.flows, *new_side.flows, new_side.ordering.comparison);
    Changes changes{comparison.differences(), old_side.grammar, new_side.grammar};
    // A change to an absorbed rule shows in the figures that hold it.
    std::erase_if(changes.differences,
                  [&, &old_flows = *old_side.flows, &new_flows = *new_side.flows](const RuleDifference& difference) {
                    return options.condense && difference.old_rule != nullptr && difference.new_rule != nullptr &&
                           old_flows.is_seen_only_in_users(*difference.old_rule) &&
                           new_flows.is_seen_only_in_users(*difference.new_rule);
                  });
    keep_chosen(changes, options);
    result = std::move(changes);
    if (diff.draws_text) result->text_figures = text_figures(result->differences, comparison, new_side, job);
    if (!diff.writes_review) return;

    Review review = compile_review(result->differences, *new_side.flows);
    review.legend = legend_of_changes(options.characters);
    review.old_title = old_version.title;
    review.new_title = new_version.title;
    result->review = write_review(std::move(review), comparison, old_side, new_side, job);
  });
}

}  // namespace ebnf2svg
