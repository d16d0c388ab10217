#include "grammar/written_lines.h"

#include <algorithm>
#include <map>

#include "grammar/text.h"

namespace ebnf2svg {

WrittenLines::WrittenLines(const Grammar& grammar, const Sources& sources) : sources_(sources) {
  for (const Rule& rule : grammar.rules) starts_.insert(rule.span);
}

std::vector<std::string> WrittenLines::of(const Rule& rule) const {
  if (rule.predefined || rule.span.end == 0) return {};
  // Further definitions lie elsewhere, and are known by their parts.
  std::map<std::uint32_t, std::map<std::size_t, bool>> numbers;
  const auto add = [&](Span span, bool joins_earlier) {
    const Source& source = sources_.at(span.source);
    for (std::size_t line = source.line_number(span.begin);
         line <= source.line_number(std::max(span.end, span.begin + 1) - 1); ++line)
      numbers[span.source][line] |= joins_earlier;
  };
  const auto next = starts_.upper_bound(rule.span);
  add(rule.span, false);
  for_each_expression(rule.body, [&](const Expression& part) {
    const bool is_in_first =
        part.span > rule.span && part.span.source == rule.span.source && (next == starts_.end() || part.span < *next);
    if (part.parts.empty() && part.span.end > 0) add(part.span, is_in_first);
  });
  std::vector<std::string_view> lines;
  for (const auto& [source, found] : numbers) {
    for (std::size_t last = 0; const auto& [number, joins_earlier] : found) {
      for (std::size_t line = joins_earlier && last > 0 ? last + 1 : number; line <= number; ++line)
        lines.push_back(sources_.at(source).line(line));
      last = number;
    }
  }
  // A closing bracket or a terminator may have lines of its own.
  const Source& source = sources_.at(numbers.rbegin()->first);
  const std::size_t last_line = source.line_number(source.text().size());
  for (std::size_t line = numbers.rbegin()->second.rbegin()->first + 1; line <= last_line; ++line) {
    const std::string_view text = trimmed(source.line(line));
    if (text.empty() || text.find_first_not_of(")]}*+?;. ") != std::string_view::npos) break;
    lines.push_back(source.line(line));
  }
  std::size_t indent = std::string_view::npos;
  for (const std::string_view line : lines) indent = std::min(indent, line.find_first_not_of(" \t"));
  std::vector<std::string> result;
  for (const std::string_view line : lines) result.emplace_back(line.substr(std::min(indent, line.size())));
  return result;
}

}  // namespace ebnf2svg
