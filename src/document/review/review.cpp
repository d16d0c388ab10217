#include "document/review/review.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <unordered_map>
#include <utility>

#include "document/file_stems.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

Statement with_example(std::string words, const Sentence& sentence) {
  constexpr std::size_t most_shown = 40;
  if (sentence.empty()) return {words + " the empty sequence"};
  std::vector<std::string> symbols;
  for (const Symbol& symbol : std::span(sentence).first(std::min(sentence.size(), most_shown)))
    symbols.push_back(symbol.text());
  if (sentence.size() > most_shown) symbols.push_back(fmt::format("… ({} symbols in all)", sentence.size()));
  return {std::move(words), joined(symbols, " ")};
}

}  // namespace

Review compile_review(const std::vector<RuleDifference>& differences, const FlowGrammar& new_flows) {
  // The new grammar's rules keep the stems that they have when it is drawn.
  std::vector<std::string> names;
  for (const Rule& rule : new_flows.grammar().rules) names.push_back(rule.name);
  for (const RuleDifference& difference : differences) {
    if (new_flows.find(difference.rule().name) == nullptr) names.push_back(difference.rule().name);
  }
  const FileStems stems = file_stems(names);
  Review review{.totals = review_totals(differences)};
  std::unordered_map<std::string_view, std::size_t> places;
  for (const RuleDifference& difference : differences) {
    places[difference.rule().name] = review.entries.size();
    review.entries.push_back({&difference, stems.at(difference.rule().name)});
  }
  for (const Rule& rule : new_flows.grammar().rules) {
    for_each_expression(rule.body, [&](const Expression& expression) {
      const auto* reference = expression.as<Reference>();
      const auto used =
          reference != nullptr && reference->name != rule.name ? places.find(reference->name) : places.end();
      if (used == places.end()) return;
      std::vector<ReviewUser>& users = review.entries[used->second].used_by;
      const std::string name = visible(rule.name);
      if (users.empty() || users.back().name != name)
        users.push_back({name, places.contains(rule.name) ? stems.at(rule.name) : ""});
    });
  }
  return review;
}

std::vector<Statement> statements_on(const RuleDifference& difference) {
  const auto& [equivalent, gained, lost, reordered] = difference.language;
  std::vector<Statement> statements;
  if (difference.old_rule == nullptr || difference.new_rule == nullptr) return statements;
  if (difference.change == Change::Renamed) statements.push_back({"was", visible(difference.old_rule->name)});
  if (gained) statements.push_back(with_example("now accepts", *gained));
  if (lost) statements.push_back(with_example("no longer accepts", *lost));
  if (reordered) statements.push_back({"tries its branches in another order"});
  if (difference.change == Change::Rewritten) statements.push_back({"accepts the same sequences"});
  if (!equivalent && !gained && !lost && !reordered)
    statements.push_back({"too large to compare within the limit of 100,000 states"});
  return statements;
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

std::string review_text(const std::vector<RuleDifference>& differences, bool coloured) {
  constexpr std::array<std::string_view, 5> colours{"32", "31", "36", "2", "33"};
  std::string text;
  for (const RuleDifference& difference : differences) {
    std::string status = fmt::format("{:<9}", change_name(difference.change));
    if (coloured)
      status = fmt::format("\x1b[{}m{}\x1b[0m", colours.at(static_cast<std::size_t>(difference.change)), status);
    text += status + "  " + visible(difference.rule().name);
    for (std::string_view separator = ": "; const auto& [words, example] : statements_on(difference)) {
      text.append(std::exchange(separator, "; ")).append(words).append(example.empty() ? "" : " ").append(example);
    }
    text += "\n";
  }
  return text + review_totals(differences) + "\n";
}

}  // namespace ebnf2svg
