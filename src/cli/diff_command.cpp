#include <algorithm>
#include <array>
#include <set>
#include <stdexcept>

#include "cli/commands.h"
#include "cli/json.h"
#include "cli/selection.h"
#include "cli/versions.h"
#include "document/html.h"
#include "document/review.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// Spans of the new version are numbered after the old one's sources, so that one list serves every message.
struct Sides {
  Workspace old_side;
  Workspace new_side;
  std::vector<const Rule*> rules;  ///< Of both.
};

Sides open_sides(const std::array<Version, 2>& versions, const Settings& settings, Console& console) {
  Sides sides{.old_side = read_workspace(versions[0].inputs, settings, console)};
  sides.new_side = read_workspace(versions[1].inputs, settings, console, sides.old_side.sources);
  FlowOptions options;
  for (const Workspace* side : {&sides.old_side, &sides.new_side}) {
    for (const Rule* rule : rules_of(*side->grammar)) {
      sides.rules.push_back(rule);
      if (in_capitals(rule->name)) options.defined_elsewhere.insert(rule->name);
    }
  }
  options.inlined = names_matching(settings.inlined, sides.rules, "--inline");
  const bool richards =
      has_richards_constructs(*sides.old_side.grammar) || has_richards_constructs(*sides.new_side.grammar);
  prepare_flows(sides.old_side, options, richards, settings, console);
  prepare_flows(sides.new_side, options, richards, settings, console);
  return sides;
}

void warn_of_synonyms(const Sides& sides, Console& console) {
  const auto groups = [](const Workspace& side) {
    std::set<std::set<std::string>> all;
    for (const std::vector<std::string>& group : side.grammar->pragmas.synonyms)
      all.emplace(group.begin(), group.end());
    return all;
  };
  if (groups(sides.old_side) == groups(sides.new_side)) return;
  console.report({{Severity::Warning, std::nullopt, "the @synonyms differ too, but only rules are compared"}}, {});
}

std::vector<RuleDifference> chosen_differences(const GrammarComparison& comparison, const Sides& sides,
                                               const Settings& settings) {
  const std::set<std::string> wanted = names_matching(settings.rules, sides.rules, "--rule");
  const std::set<std::string> unwanted = names_matching(settings.excluded, sides.rules, "--exclude");
  std::vector<RuleDifference> differences = comparison.differences();
  std::erase_if(differences, [&](const RuleDifference& difference) {
    const auto is_in = [&](const std::set<std::string>& names) {
      return names.contains(difference.rule().name) ||
             (difference.old_rule != nullptr && names.contains(difference.old_rule->name));
    };
    return is_in(unwanted) || (!wanted.empty() && !is_in(wanted));
  });
  return differences;
}

void write_review(Review& review, const GrammarComparison& comparison, Sides& sides, const Settings& settings,
                  Console& console) {
  std::vector<const Rule*> rules;
  FileStems stems;
  for (const ReviewEntry& entry : review.entries) {
    rules.push_back(&entry.difference->rule());
    stems[rules.back()->name] = entry.stem;
  }
  const Linker in_page = [&](const std::string& name) {
    return stems.contains(name) ? fragment_for(stems.at(name)) : "";
  };
  Studio studio(settings, sides.new_side, console);
  FigureFiles files(settings.out.value_or(""), rules, stems, settings, {"index.html", "summary.md"});
  const Diagnostics said =
      studio.run(rules.size(), [&](std::size_t i, Draughtsman& draughtsman, Diagnostics& warnings) {
        ReviewEntry& entry = review.entries[i];
        const RuleDifference& difference = *entry.difference;
        const FlowGraph merged = comparison.merged_graph(difference);
        files.put(i, draughtsman.draw(merged, *rules[i], nullptr, warnings), draughtsman, "");
        entry.merged_svg = draughtsman.svg_for_page(merged, *rules[i], in_page);
        if (difference.old_rule == nullptr || difference.new_rule == nullptr) return;
        entry.old_svg =
            draughtsman.svg_for_page(sides.old_side.flows->graph(*difference.old_rule), *difference.old_rule, in_page);
        entry.new_svg =
            draughtsman.svg_for_page(sides.new_side.flows->graph(*difference.new_rule), *difference.new_rule, in_page);
      });
  report_or_stop(said, sides.new_side, settings, console);
  files.folder().put("index.html", review_html(review, studio.appearance().render.css));
  files.folder().put("summary.md", review_markdown(review, extension_of(files.formats()[0])));
  console.summarise("wrote " + counted(rules.size(), "figure") + ", summary.md and " +
                    files.folder().path_of("index.html"));
}

}  // namespace

Status diff_command(const Settings& settings, Console& console) {
  if (settings.out == "-")
    throw std::runtime_error("--out names the folder for the review; it cannot be standard output");
  const std::array<Version, 2> versions = versions_to_compare(settings, console);
  Sides sides = open_sides(versions, settings, console);
  warn_of_synonyms(sides, console);
  return located_in(sides.new_side.sources, console, [&] {
    const GrammarComparison comparison(*sides.old_side.flows, *sides.new_side.flows);
    const std::vector<RuleDifference> differences = chosen_differences(comparison, sides, settings);
    Review review = compile_review(differences, *sides.new_side.flows);
    review.old_title = versions[0].title;
    review.new_title = versions[1].title;
    console.print(settings.json ? to_json(differences) : review_text(review, console.output_is_coloured()));
    if (settings.out) write_review(review, comparison, sides, settings, console);
    return differences.empty() ? Status::Success : Status::Negative;
  });
}

}  // namespace ebnf2svg
