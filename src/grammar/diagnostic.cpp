#include "grammar/diagnostic.h"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t context_characters = 100;

struct Heading {
  std::string_view word;
  std::string_view colour;
};

Heading heading_of(Severity severity) {
  switch (severity) {
    case Severity::Note: return {"note", "1;36"};
    case Severity::Warning: return {"warning", "1;35"};
    default: return {"error", "1;31"};
  }
}

std::string printable(std::string text) {
  std::ranges::replace(text, '\t', ' ');
  return visible(text);
}

/// The source line, cut down if it is long, with a caret under `column`.
std::string excerpt(std::string_view line, std::size_t column, bool coloured) {
  std::size_t from = 0;
  std::size_t caret = 0;
  for (std::size_t passed = 1; passed < column && caret < line.size(); ++passed) {
    next_character(line, caret);
    if (passed > context_characters) next_character(line, from);
  }
  const std::string before = (from > 0 ? "…" : "") + printable(std::string(line.substr(from, caret - from)));
  return fmt::format("{}{}\n{}{}\n", before, printable(abridged(line.substr(caret), context_characters)),
                     std::string(cells_in(before), ' '), painted("^", "1;32", coloured));
}

}  // namespace

bool has_errors(const Diagnostics& diagnostics) {
  return std::ranges::any_of(diagnostics, [](const Diagnostic& d) { return d.severity == Severity::Error; });
}

void sort_by_place(Diagnostics& diagnostics) {
  std::stable_sort(diagnostics.begin(), diagnostics.end(),
                   [](const auto& a, const auto& b) { return a.span < b.span; });
}

std::string format_diagnostic(const Diagnostic& diagnostic, const Sources& sources, bool coloured) {
  std::string place = "ebnf2svg";
  std::string quoted;
  if (diagnostic.span) {
    const Source& source = sources.at(diagnostic.span->source);
    const Position position = source.position(diagnostic.span->begin);
    const std::string_view line = source.line(position.line);
    place = fmt::format("{}:{}:{}", visible(source.name()), position.line, position.column);
    if (!line.empty() && diagnostic.severity != Severity::Note) quoted = excerpt(line, position.column, coloured);
  }
  const Heading heading = heading_of(diagnostic.severity);
  return fmt::format("{} {} {}\n{}", painted(place + ":", "1", coloured),
                     painted(std::string(heading.word) + ":", heading.colour, coloured), visible(diagnostic.message),
                     quoted);
}

std::string painted(std::string_view text, std::string_view colour, bool coloured) {
  return coloured ? fmt::format("\x1b[{}m{}\x1b[0m", colour, text) : std::string(text);
}

}  // namespace ebnf2svg
