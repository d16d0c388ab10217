#include "document/review/review.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <unordered_map>
#include <utility>

#include "document/file_stems.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "grammar/written_lines.h"

namespace ebnf2svg {
namespace {

Statement with_symbols(std::string words, const Sentence& sentence) {
  constexpr std::size_t most_shown = 40;
  if (sentence.empty()) return {words + " the empty sequence"};
  constexpr std::size_t least_run = 5;
  std::vector<std::string> symbols;
  for (std::span rest(sentence); !rest.empty();) {
    if (symbols.size() == most_shown) {
      symbols.push_back(fmt::format("… ({} symbols in all)", sentence.size()));
      break;
    }
    const std::string text = rest[0].is_token ? Symbol{visible(rest[0].label), true}.text() : rest[0].text();
    const auto run = static_cast<std::size_t>(
        std::ranges::find_if(rest, [&](const Symbol& other) { return other.label != rest[0].label; }) - rest.begin());
    symbols.push_back(run < least_run ? text : fmt::format("{} * {}", run, text));
    rest = rest.subspan(run < least_run ? 1 : run);
  }
  return {std::move(words), joined(symbols, " ")};
}

std::vector<Statement> examples_as_text(const Effect& effect) {
  constexpr std::size_t most_characters = 400;
  std::vector<Statement> statements;
  for (const auto& [words, example] : {std::pair{"now accepts", &effect.gained}, {"no longer accepts", &effect.lost}}) {
    if (!*example) continue;
    const std::string& text = (*example)->text;
    statements.push_back({words + std::string(text.empty() ? " the empty text" : ""),
                          abridged(visible_terminal(text), most_characters)});
  }
  return statements;
}

/// What is known where the effect is not.
std::string partial_effect(const Effect& effect) {
  if (effect.loses_nothing) return "nothing is lost, but something may be gained";
  if (effect.gains_nothing) return "nothing is gained, but something may be lost";
  if (effect.lost) return "something is lost, and something may be gained";
  return effect.gained ? "something is gained, and something may be lost" : "no proof and no example was found";
}

std::string verdict_on(const GrammarEffect& whole) {
  const std::string subject = whole.starts.empty() ? "the grammar" : "'" + visible(joined(whole.starts, "', '")) + "'";
  const std::string others =
      whole.effect.loses_nothing && !whole.entries_lose_nothing ? " A rule that nothing uses may accept less." : "";
  switch (whole.effect.kind()) {
    case EffectKind::Same: return fmt::format("The language of {} is the same.{}", subject, others);
    case EffectKind::Wider: return fmt::format("The language of {} is wider: nothing is lost.{}", subject, others);
    case EffectKind::Narrower: return fmt::format("The language of {} is narrower.", subject);
    case EffectKind::Both: return fmt::format("The language of {} both gains and loses.", subject);
    default:
      return fmt::format("The effect on the language of {} is unknown: {}.{}", subject,
                         whole.obstacle.empty() ? partial_effect(whole.effect) : whole.obstacle, others);
  }
}

std::string review_totals(const std::vector<RuleDifference>& differences) {
  if (differences.empty()) return "no rule differs";
  std::vector<std::string> parts;
  for (const Change change : {Change::Changed, Change::Added, Change::Removed, Change::Renamed, Change::Rewritten}) {
    const auto count = std::ranges::count(differences, change, &RuleDifference::change);
    if (count > 0) parts.push_back(fmt::format("{} {}", count, change_name(change)));
  }
  return fmt::format("{} differ{}: {}", counted(differences.size(), "rule"), differences.size() == 1 ? "s" : "",
                     joined(parts, ", "));
}

std::vector<Statement> alerts_on(const GrammarEffect& whole, const Grammar& old_grammar, const Grammar& new_grammar) {
  std::vector<Statement> alerts;
  for (const auto& [words, names] :
       {std::pair{"Newly undefined, but in use", whole.newly_undefined},
        {"Misspelt or renamed in one version, and taken to match nothing there", whole.broken_references},
        {"Unreadable before", old_grammar.unreadable},
        {"Unreadable now", new_grammar.unreadable}}) {
    if (!names.empty()) alerts.push_back({words, visible(joined(names, ", "))});
  }
  return alerts;
}

void add_users(Review& review, const Grammar& new_grammar) {
  std::unordered_map<std::string_view, ReviewEntry*> entries;
  for (ReviewEntry& entry : review.entries) entries[entry.difference->rule().name] = &entry;
  for (const Rule& rule : new_grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& part) {
      const auto used =
          name_in(part) != nullptr && *name_in(part) != rule.name ? entries.find(*name_in(part)) : entries.end();
      if (used == entries.end()) return;
      std::vector<ReviewUser>& users = used->second->used_by;
      const std::string name = visible(rule.name);
      if (users.empty() || users.back().name != name)
        users.push_back({name, entries.contains(rule.name) ? entries.at(rule.name)->stem : ""});
    });
  }
}

}  // namespace

Review compile_review(const std::vector<RuleDifference>& differences, const GrammarEffect& whole,
                      const Grammar& old_grammar, const Grammar& new_grammar, const Sources& sources) {
  // The new grammar's rules keep the stems that they have when it is drawn.
  std::vector<std::string> names;
  for (const Rule& rule : new_grammar.rules) names.push_back(rule.name);
  for (const RuleDifference& difference : differences) {
    if (difference.new_rule == nullptr) names.push_back(difference.rule().name);
  }
  const FileStems stems = file_stems(names);
  const WrittenLines old_lines(old_grammar, sources);
  const WrittenLines new_lines(new_grammar, sources);
  const auto lines_of = [](const WrittenLines& lines, const Rule* rule) {
    return rule != nullptr ? lines.of(*rule) : std::vector<std::string>();
  };
  Review review{.alerts = alerts_on(whole, old_grammar, new_grammar),
                .verdict = verdict_on(whole),
                .examples = examples_as_text(whole.effect),
                .totals = review_totals(differences)};
  for (const RuleDifference& difference : differences)
    review.entries.push_back(
        {.difference = &difference,
         .stem = stems.at(difference.rule().name),
         .lines = marked_lines(lines_of(old_lines, difference.old_rule), lines_of(new_lines, difference.new_rule))});
  add_users(review, new_grammar);
  return review;
}

std::vector<Statement> statements_on(const RuleDifference& difference) {
  const Effect& effect = difference.effect;
  std::vector<Statement> statements;
  if (!difference.is_in_both()) {
    if (difference.change == Change::Changed)
      statements.push_back({difference.old_rule == nullptr ? "was unreadable before" : "is unreadable now"});
    return statements;
  }
  if (difference.change == Change::Renamed) statements.push_back({"was", visible(difference.old_rule->name)});
  if (effect.kind() == EffectKind::Same && difference.change == Change::Rewritten)
    statements.push_back({"accepts the same sequences"});
  const auto& [is_equivalent, gained, lost, is_reordered] = difference.language;
  if (is_equivalent && effect.kind() != EffectKind::Same) {
    statements.push_back({"changes only through the rules that it uses"});
    return statements;
  }
  if (effect.gained) statements.push_back(with_symbols("now accepts", effect.gained->symbols));
  if (effect.lost) statements.push_back(with_symbols("no longer accepts", effect.lost->symbols));
  if (effect.kind() != EffectKind::Same && is_reordered)
    statements.push_back({traits_of(difference.rule().notation).has_ordered_choice
                              ? "tries its branches in another order, or another way"
                              : "tries its branches in another order"});
  const bool is_too_large = !is_equivalent && !gained && !lost && !is_reordered;
  if (effect.kind() == EffectKind::Unknown)
    statements.push_back({is_too_large ? "too large to compare within the limit of 100,000 states"
                                       : "unknown: " + partial_effect(effect)});
  return statements;
}

std::vector<Statement> details_of(const ReviewEntry& entry) {
  constexpr std::size_t most_characters = 200;
  std::vector<Statement> details =
      entry.difference->is_in_both() ? examples_as_text(entry.difference->effect) : std::vector<Statement>();
  for (const ChangedWay& way : entry.ways) details.push_back({way.words, abridged(visible(way.part), most_characters)});
  return details;
}

}  // namespace ebnf2svg
