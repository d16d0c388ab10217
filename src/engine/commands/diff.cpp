#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/parse/token_rules.h"
#include "document/html.h"
#include "document/review/review.h"
#include "engine/figures/output_files.h"
#include "engine/selection.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "render/text/text_figure.h"

namespace ebnf2svg {
namespace {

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

std::map<std::string, Span> keywords_of(const Grammar& grammar) {
  std::map<std::string, Span> keywords;
  for (const Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& part) {
      const auto* terminal = rule.kind == RuleKind::Phrase ? part.as<Terminal>() : nullptr;
      if (terminal != nullptr && !terminal->text.empty() && is_letter(terminal->text[0]))
        keywords.emplace(terminal->text, part.span);
    });
  }
  return keywords;
}

/// Languages are compared as rows of tokens, in which this loss does not show.
Diagnostics warn_of_new_keywords(const FlowGrammar& old_flows, const Grammar& new_grammar) {
  if (!has_trait(old_flows.grammar(), &NotationTraits::reserves_keywords) ||
      !has_trait(new_grammar, &NotationTraits::reserves_keywords))
    return {};
  std::map<std::string, Span> added = keywords_of(new_grammar);
  for (const auto& [keyword, span] : keywords_of(old_flows.grammar())) added.erase(keyword);
  if (added.empty()) return {};
  Diagnostics warnings;
  try {
    const TokenRules old_lexer(old_flows);
    for (const auto& [keyword, span] : added) {
      if (const std::vector<std::string> rules = old_lexer.matching(keyword); !rules.empty())
        warnings.push_back(warning_at(
            span, fmt::format("'{}' is a new keyword, so '{}' no longer matches it; that is not counted as a loss",
                              keyword, rules[0])));
    }
  } catch (const std::runtime_error& limit) {
    warnings.push_back(
        warning_at(added.begin()->second, fmt::format("new keywords are not tried as names: {}", limit.what())));
  }
  return warnings;
}

std::string obstacle_to_proof(const Changes& changes, const Diagnostics& changed_notes, bool is_ordered) {
  const auto& settings = changes.new_grammar->pragmas.lexer_settings;
  const auto is_changed = [&](const auto& setting) {
    return settings.contains(setting.first) && settings.at(setting.first) != setting.second;
  };
  if (!changed_notes.empty() || std::ranges::any_of(changes.old_grammar->pragmas.lexer_settings, is_changed))
    return "precedence and a lexer's commands are not compared";
  const auto is_unreadable = [&](const std::shared_ptr<const Grammar>& grammar) {
    return !grammar->unreadable.empty();
  };
  if ((is_unreadable(changes.old_grammar) || is_unreadable(changes.new_grammar)) && is_ordered)
    return "some rules cannot be read";
  const bool has_both = !changes.old_grammar->rules.empty() && !changes.new_grammar->rules.empty();
  return has_both && is_peg(*changes.old_grammar) != is_peg(*changes.new_grammar) ? "only one version is a PEG" : "";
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

/// An unreadable rule has been neither added nor removed.
void mark_unreadable(Changes& changes) {
  for (RuleDifference& difference : changes.differences) {
    const Grammar& other = difference.old_rule == nullptr ? *changes.old_grammar : *changes.new_grammar;
    if (std::ranges::count(other.unreadable, difference.rule().name) > 0) difference.change = Change::Changed;
  }
}

void add_ways(Review& review, const GrammarComparison& comparison, const Appearance& appearance, bool coloured,
              Job& job) {
  make_figures(review.entries.size(), appearance, job,
               [&](std::size_t i, FigureMaker& maker, Diagnostics& /*warnings*/) {
                 ReviewEntry& entry = review.entries[i];
                 if (!entry.difference->is_in_both()) return;
                 const FlowGraph merged = comparison.merged_graph(*entry.difference);
                 entry.ways = changed_ways(merged.root);
                 if (entry.ways.empty()) return;
                 entry.plain_figure = maker.draw_text(merged, false);
                 if (coloured) entry.coloured_figure = maker.draw_text(merged, true);
               });
}

Output write_review(Review review, const GrammarComparison& comparison, const LoadedGrammar& old_side,
                    const LoadedGrammar& new_side, const Appearance& appearance, Job& job) {
  std::vector<const Rule*> rules;
  FileStems stems;
  for (const ReviewEntry& entry : review.entries) {
    rules.push_back(&entry.difference->rule());
    stems[rules.back()->name] = entry.stem;
  }
  const Linker in_page = [&](const std::string& name) {
    return stems.contains(name) ? fragment_for(stems.at(name)) : "";
  };
  OutputFiles files(
      {.rules = rules, .stems = stems, .formats = job.options().formats, .other_files = {"index.html", "summary.md"}},
      job);
  make_figures(rules.size(), appearance, job, [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
    ReviewEntry& entry = review.entries[i];
    const RuleDifference& difference = *entry.difference;
    const FlowGraph merged = comparison.merged_graph(difference);
    files.add_figure(i, merged, nullptr, maker, warnings);
    entry.merged_svg = maker.svg_for_page(merged, *rules[i], in_page);
    if (!difference.is_in_both()) return;
    entry.old_svg = maker.svg_for_page(old_side.flows->graph(*difference.old_rule), *difference.old_rule, in_page);
    entry.new_svg = maker.svg_for_page(new_side.flows->graph(*difference.new_rule), *difference.new_rule, in_page);
  });
  files.add_other("index.html", review_html(review, appearance.render.css));
  files.add_other("summary.md", review_markdown(review));
  return std::move(files).finish();
}

}  // namespace

Result<Changes> compare_versions(const Version& old_version, const Version& new_version, const DiffOptions& diff,
                                 const Options& options, const Services& services) {
  return Job(options, services).run<Changes>([&](Job& job, auto& result) {
    const auto [old_side, new_side] = load_versions(old_version.inputs, new_version.inputs, job);
    const Diagnostics changed_notes = warn_of_changed_notes(*old_side.flows, *new_side.grammar);
    job.report(changed_notes);
    job.report(warn_of_new_keywords(*old_side.flows, *new_side.grammar));
    const GrammarComparison comparison(*old_side.flows, *new_side.flows, new_side.ordering.comparison);
    Changes changes{comparison.differences(), old_side.grammar, new_side.grammar};
    changes.whole = find_effects(*old_side.flows, *new_side.flows, comparison.renames(), new_side.ordering.comparison,
                                 obstacle_to_proof(changes, changed_notes, new_side.ordering.comparison != Order::Free),
                                 diff.limits, changes.differences);

    mark_unreadable(changes);
    // A change to an absorbed rule shows in the figures that hold it.
    std::erase_if(changes.differences, [&, &old_flows = *old_side.flows,
                                        &new_flows = *new_side.flows](const RuleDifference& difference) {
      return options.condense && difference.is_in_both() && old_flows.is_seen_only_in_users(*difference.old_rule) &&
             new_flows.is_seen_only_in_users(*difference.new_rule);
    });
    keep_chosen(changes, options);
    const auto is_lossless = [](const RuleDifference& difference) { return difference.effect.loses_nothing; };
    changes.loses_nothing = options.rules.empty() && options.excluded.empty()
                                ? changes.whole.entries_lose_nothing
                                : std::ranges::all_of(changes.differences, is_lossless);
    result = std::move(changes);
    if (!diff.writes_review && !diff.writes_report) return;

    Review review =
        compile_review(result->differences, result->whole, *old_side.grammar, *new_side.grammar, job.sources());
    review.old_title = old_version.title;
    review.new_title = new_version.title;
    review.legend = legend_of_changes(options.characters);
    const Appearance appearance = appearance_for(new_side, job);
    add_ways(review, comparison, appearance, diff.colours_report, job);
    if (diff.writes_report) result->report = review_text(review, diff.colours_report);
    if (diff.writes_review)
      result->review = write_review(std::move(review), comparison, old_side, new_side, appearance, job);
  });
}

}  // namespace ebnf2svg
