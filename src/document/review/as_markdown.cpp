#include <fmt/core.h>
#include <fmt/format.h>

#include "document/markdown.h"
#include "document/review/review.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

std::string text_diff(const RuleDifference& difference) {
  constexpr std::size_t columns = 90;
  std::vector<std::string> lines;
  for (const auto& [rule, sign] : {std::pair{difference.old_rule, "- "}, {difference.new_rule, "+ "}}) {
    if (rule == nullptr) continue;
    const std::string text = print_rule_neatly(*rule, columns);
    for (const std::string_view line : split(text, '\n')) lines.push_back(sign + std::string(line));
  }
  return markdown_block(joined(lines, "\n"), "diff");
}

}  // namespace

std::string review_markdown(const Review& review, std::string_view extension) {
  std::string page = fmt::format("## Grammar changes\n\n{} → {}: {}.\n", markdown_code(review.old_title),
                                 markdown_code(review.new_title), review.totals);
  if (review.entries.empty()) return page;
  page += "\n| Rule | Status | Effect |\n|---|---|---|\n";
  for (const ReviewEntry& entry : review.entries) {
    std::vector<std::string> effects;
    for (const auto& [words, example] : statements_on(*entry.difference))
      effects.push_back(example.empty() ? words : words + " " + markdown_code(example));
    page += fmt::format("| {} | {} | {} |\n", markdown_code(visible(entry.difference->rule().name)),
                        change_name(entry.difference->change), joined(effects, "<br>"));
  }
  page += "\n<details>\n<summary>Figures and text</summary>\n";
  if (!review.entries[0].merged_text.empty()) page += "\n" + markdown_code(trimmed(review.legend)) + "\n";
  for (const ReviewEntry& entry : review.entries) {
    const std::string name = markdown_text(visible(entry.difference->rule().name));
    page += fmt::format("\n### {}\n\n{}\n{}", name,
                        markdown_figure(entry.merged_text, "Changes to " + name,
                                        fmt::format("{}.{}", percent_encoded(entry.stem), extension)),
                        text_diff(*entry.difference));
  }
  return page + "\n</details>\n";
}

}  // namespace ebnf2svg
