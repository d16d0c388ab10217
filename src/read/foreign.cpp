#include "read/foreign.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "grammar/text.h"
#include "read/lines.h"

namespace ebnf2svg {
namespace {

bool is_tex_line(std::string_view line) {
  if (!contains(line, "\\")) return false;
  if (line.starts_with("\\documentclass") || line.starts_with("\\begin{")) return true;
  return std::ranges::any_of(
      std::array{"&::=&", "& ::= &", "\\rightarrow", "\\nonterminal{", "\\nonterm{", "::= \\textit{", "::= \\texttt{"},
      [&](const char* markup) { return contains(line, markup) && !contains(line, "\"") && !contains(line, "'\\"); });
}

bool is_menhir_line(std::string_view line) {
  return line.starts_with("%inline ") || line.starts_with("%public ") || line.starts_with("%start <") ||
         line.starts_with("%start<") || line.starts_with("%parameter");
}

bool is_racc_line(std::string_view line) {
  return line == "---- inner" || line == "---- header" || line == "---- footer";
}

struct ForeignNotation {
  std::string_view name;
  std::string_view extensions;
  bool (*is_own_line)(std::string_view line);
  /// For lines that others have too.
  bool (*is_own_text)(const GrammarText& text) = nullptr;
  std::string_view advice = "--help lists the notations that it does";
};

constexpr auto foreign_notations = std::to_array<ForeignNotation>({
    {"a TeX typesetting of a grammar", "", is_tex_line,
     [](const GrammarText& text) { return !contains(text.text(), "\n%%"); }},
    {"a Menhir or ocamlyacc grammar", "mly", is_menhir_line},
    {"a Racc grammar", "racc ry", is_racc_line},
    {"a Racc grammar", "", [](std::string_view line) { return line == "rule"; },
     [](const GrammarText& text) {
       return !contains(text.text(), "\n%%") &&
              find_line(text.text(), [](std::string_view line) { return line.starts_with("class "); });
     }},
    {"a Happy grammar", "ly", [](std::string_view line) { return line.starts_with("%tokentype"); }},
    {"the JavaScript of a tree-sitter grammar", "",
     [](std::string_view line) {
       return line.starts_with("module.exports = grammar(") || line.starts_with("export default grammar(");
     },
     nullptr, "name the src/grammar.json that 'tree-sitter generate' makes of it"},
});

std::optional<Diagnostic> refusal_of(const GrammarText& text) {
  for (const ForeignNotation& foreign : foreign_notations) {
    const std::optional<std::size_t> line = find_line(text.text(), foreign.is_own_line);
    const bool is_named = text.has_extension(foreign.extensions);
    if (is_named || (line && (foreign.is_own_text == nullptr || foreign.is_own_text(text))))
      return error_at(text.at(line.value_or(0)),
                      fmt::format("this is {}, which ebnf2svg does not read; {}", foreign.name, foreign.advice));
  }
  return std::nullopt;
}

}  // namespace

const Reader foreign_reader{
    .recognise = [](const GrammarText& text) { return refusal_of(text) ? Confidence::Certain : Confidence::None; },
    .reads = [](Notation /*notation*/) { return false; },
    .read =
        [](std::span<const GrammarText* const> texts, ReadContext& context) {
          for (const GrammarText* text : texts) context.diagnostics.push_back(refusal_of(*text).value());
        },
};

}  // namespace ebnf2svg
