#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "document/review/review.h"
#include "grammar/diagnostic.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::string line_for(const RuleDifference& difference, bool coloured) {
  constexpr std::array<std::string_view, 5> colours{"32", "31", "36", "2", "33"};
  std::string line = painted(fmt::format("{:<9}", change_name(difference.change)),
                             colours.at(static_cast<std::size_t>(difference.change)), coloured) +
                     "  " + visible(difference.rule().name);
  for (std::string_view separator = ": "; const auto& [words, example] : statements_on(difference))
    line.append(std::exchange(separator, "; ")).append(words).append(example.empty() ? "" : " ").append(example);
  return line + "\n";
}

/// With their examples in one column.
std::string table_of(const std::vector<Statement>& statements) {
  std::size_t width = 0;
  for (const auto& [words, example] : statements) width = std::max(width, example.empty() ? 0 : words.size());
  std::string text;
  for (const auto& [words, example] : statements)
    text += example.empty() ? "  " + words + "\n" : fmt::format("  {:<{}}  {}\n", words, width, example);
  return text;
}

std::string indented(const std::vector<std::string_view>& lines) {
  std::string text;
  for (const std::string_view line : lines) text += line.empty() ? "" : fmt::format("  {}\n", line);
  return text;
}

}  // namespace

std::string review_text(const Review& review, bool coloured) {
  std::string text;
  for (const auto& [words, names] : review.alerts)
    text += fmt::format("{} {}\n", painted(words + ":", "1;31", coloured), names);
  text +=
      painted(review.verdict, "1", coloured) + "\n" + table_of(review.examples) + (review.entries.empty() ? "" : "\n");
  for (const ReviewEntry& entry : review.entries) text += line_for(*entry.difference, coloured);
  text += review.totals + "\n";
  bool has_figures = false;
  for (const ReviewEntry& entry : review.entries) {
    const std::vector<std::string> lines = to_text(entry.lines, coloured);
    const std::string details = table_of(details_of(entry));
    const RuleDifference& rule = *entry.difference;
    const std::string heading =
        fmt::format("== {}: {}", visible(rule.rule().name),
                    rule.is_in_both() ? effect_name(rule.effect.kind()) : change_name(rule.change));
    text += fmt::format("\n{}\n{}{}{}", painted(heading, "1", coloured), indented({lines.begin(), lines.end()}),
                        details.empty() ? "" : "\n", details);
    if (!entry.plain_figure.empty())
      text += "\n" + indented(split(coloured ? entry.coloured_figure : entry.plain_figure, '\n'));
    has_figures |= !entry.plain_figure.empty();
  }
  return has_figures ? text + "\n" + review.legend : text;
}

}  // namespace ebnf2svg
