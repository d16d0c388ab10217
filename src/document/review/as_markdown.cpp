#include <fmt/format.h>

#include "document/markdown.h"
#include "document/review/review.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::string markdown_of(const Statement& statement) {
  return statement.example.empty() ? statement.words : statement.words + " " + markdown_code(statement.example);
}

std::string markdown_list(const std::vector<Statement>& statements) {
  std::string list;
  for (const Statement& statement : statements) list += "- " + markdown_of(statement) + "\n";
  return list.empty() ? "" : "\n" + list;
}

}  // namespace

std::string review_markdown(const Review& review) {
  std::string page = "## Grammar changes\n";
  for (const auto& [words, names] : review.alerts) page += fmt::format("\n**{}:** {}\n", words, markdown_code(names));
  page += fmt::format("\n**{}**\n{}\n{} → {}: {}.\n", markdown_text(review.verdict), markdown_list(review.examples),
                      markdown_code(review.old_title), markdown_code(review.new_title), review.totals);
  if (review.entries.empty()) return page;
  page += "\n| Rule | Status | Shown by | Effect |\n|---|---|---|---|\n";
  for (const ReviewEntry& entry : review.entries) {
    std::vector<std::string> effects;
    for (const Statement& statement : statements_on(*entry.difference)) effects.push_back(markdown_of(statement));
    page += fmt::format("| {} | {} | {} | {} |\n", markdown_code(visible(entry.difference->rule().name)),
                        change_name(entry.difference->change), joined(effects, "<br>"),
                        effect_name(entry.difference->effect.kind()));
  }
  page += "\n<details>\n<summary>Figures and text</summary>\n\n" + markdown_code(trimmed(review.legend)) + "\n";
  for (const ReviewEntry& entry : review.entries) {
    page += fmt::format("\n### {}\n\n{}{}", markdown_text(visible(entry.difference->rule().name)),
                        markdown_block(joined(to_text(entry.lines, false), "\n"), "diff"),
                        markdown_list(details_of(entry)));
    if (!entry.plain_figure.empty()) page += "\n" + markdown_figure(entry.plain_figure);
  }
  return page + "\n</details>\n";
}

}  // namespace ebnf2svg
