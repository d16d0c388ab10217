#include <algorithm>
#include <optional>

#include "grammar/text.h"
#include "read/extract/blocks.h"

namespace ebnf2svg {
namespace {

/// `name: body` or `: more of it`, where a name in backticks is a link to its rule.
void append_production(MappedText& text, std::string_view line, std::size_t offset) {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return;
  const std::string_view name = trimmed(line.substr(0, colon));
  text.append(name, offset + margin_of(line));
  text.append(name.empty() ? "  " : " ::= ");
  for (std::size_t at = colon + 1; at < line.size();) {
    const std::size_t close = is_one_of(line[at], "`\"'") ? line.find(line[at], at + 1) : std::string_view::npos;
    const std::size_t end = close == std::string_view::npos ? at + 1 : close + 1;
    std::string_view piece = line.substr(at, end - at);
    // A link may name its group, as in `~python:identifier`.
    if (piece.size() > 2 && piece[0] == '`')
      piece = piece.substr(0, piece.size() - 1).substr(piece.find_last_of("`~:", piece.size() - 2) + 1);
    text.append(piece, offset + offset_in(line, piece));
    at = end;
  }
}

struct Directive {
  std::string_view name;
  std::string_view argument;
};

/// A paragraph that ends in `::` is as good as a `code` directive. A comment has a name that no directive has.
std::optional<Directive> directive_in(std::string_view line) {
  if (!line.starts_with(".. ") && line != "..")
    return line.ends_with("::") ? std::optional(Directive{"code"}) : std::nullopt;
  const std::size_t colons = line.find("::");
  if (colons == std::string_view::npos) return Directive{"."};
  return Directive{trimmed(line.substr(2, colons - 2)), trimmed(line.substr(colons + 2))};
}

}  // namespace

Blocks restructured_text_blocks(std::string_view document) {
  const std::vector<std::string_view> lines = split(document, '\n');
  Blocks blocks;
  for (auto line = lines.begin(); line != lines.end();) {
    const std::size_t margin = margin_of(*line);
    const auto directive = directive_in(trimmed(*line++));
    if (!directive || !is_among(directive->name, "code code-block sourcecode parsed-literal productionlist ."))
      continue;
    const bool lists_productions = directive->name == "productionlist";
    Block block{.language = lists_productions ? "grammar" : ascii_lowercase(directive->argument)};
    while (!lists_productions && line != lines.end() && trimmed(*line).starts_with(':') && margin_of(*line) > margin)
      ++line;
    for (; line != lines.end() && (trimmed(*line).empty() || margin_of(*line) > margin); ++line) {
      if (lists_productions) {
        append_production(block.text, *line, offset_in(document, *line));
      } else {
        block.text.append(*line, offset_in(document, *line));
      }
      block.text.append("\n");
    }
    if (directive->name != ".") blocks.push_back(std::move(block));
  }
  return blocks;
}

}  // namespace ebnf2svg
