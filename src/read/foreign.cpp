#include "read/foreign.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "grammar/text.h"
#include "read/ebnf/scan/lexemes.h"
#include "read/line_heads.h"

namespace ebnf2svg {
namespace {

struct ForeignNotation {
  std::string_view name;
  std::size_t offset = 0;  ///< Of the line that gives it away.
};

bool is_antlr_line(std::string_view line) {
  if (line.starts_with("lexer ") || line.starts_with("parser ")) line = trimmed(line.substr(line.find(' ')));
  if (line.ends_with("-> skip;") || line.ends_with("-> skip ;")) return true;
  if (!line.starts_with("grammar ")) return false;
  line = trimmed(line.substr(line.find(' ')));
  return trimmed(line.substr(word_length(line, ""))) == ";";
}

bool is_bison_line(std::string_view line) {
  return line == "%{" || line.starts_with("%token ") || line.starts_with("%union");
}

bool is_followed_by_colon_rule(std::string_view rest) {
  const std::vector<LineHead> heads = line_heads(rest.substr(0, 4096));
  return heads.empty() || heads[0].symbol == DefiningSymbol::Colon;
}

bool is_tex_line(std::string_view line) {
  if (!contains(line, "\\")) return false;
  if (line.starts_with("\\documentclass") || line.starts_with("\\begin{")) return true;
  return std::ranges::any_of(
      std::array{"&::=&", "& ::= &", "\\rightarrow", "\\nonterminal{", "\\nonterm{", "::= \\textit{", "::= \\texttt{"},
      [&](const char* markup) { return contains(line, markup) && !contains(line, "\""); });
}

/// `name <- ...`, and pest's `name = _{ ... }` or `name = { a ~ b }`.
bool is_peg_line(std::string_view line) {
  const std::size_t name = word_length(line, "-");
  const std::string_view after = trimmed(line.substr(name));
  if (name == 0) return false;
  if (after.starts_with("<- ") || after == "<-" || after.starts_with("←")) return true;
  if (!after.starts_with('=')) return false;
  const std::string_view body = trimmed(after.substr(1));
  return body.starts_with("_{") || body.starts_with("@{") ||
         (body.starts_with('{') && body.ends_with('}') && contains(body, " ~ "));
}

/// `text` with the block comments blanked that start a line: one may quote a generator's grammar.
std::string without_block_comments(std::string text) {
  for (const auto& [open, close] : {Brackets{"(*", "*)"}, Brackets{"/*", "*/"}}) {
    for (std::size_t at = text.find(open); at != std::string::npos; at = text.find(open, at + 1)) {
      const std::size_t before = at == 0 ? std::string::npos : text.find_last_not_of(" \t", at - 1);
      if (before != std::string::npos && text[before] != '\n') continue;
      const std::size_t end = text.find(close, at + open.size());
      if (end == std::string::npos) break;
      for (; at < end + close.size(); ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
    }
  }
  return text;
}

std::optional<ForeignNotation> foreign_notation(const GrammarText& text) {
  const std::string blanked = without_block_comments(text.text());
  const std::string_view code = blanked;
  const std::size_t first_bnf_rule = code.find("::=");
  for (std::size_t offset = 0; offset < code.size(); offset = std::min(code.find('\n', offset), code.size()) + 1) {
    const std::string_view whole = line_ahead(code.substr(offset));
    const std::string_view line = trimmed(whole);
    if (is_tex_line(line)) return ForeignNotation{"a TeX typesetting of a", offset};
    if (is_antlr_line(line)) return ForeignNotation{"an ANTLR", offset};
    if (is_bison_line(line) || (line == "%%" && is_followed_by_colon_rule(code.substr(offset))))
      return ForeignNotation{"a Bison or Yacc", offset};
    if (is_peg_line(line) && line.data() - whole.data() < 8 && offset <= first_bnf_rule)
      return ForeignNotation{"a PEG", offset};
  }
  return std::nullopt;
}

void refuse(std::span<const GrammarText* const> texts, ReadContext& context) {
  for (const GrammarText* text : texts) {
    const ForeignNotation foreign = foreign_notation(*text).value();
    context.diagnostics.push_back(error_at(
        text->at(foreign.offset),
        fmt::format("this is {} grammar, which ebnf2svg does not read; expected iso, wirth, williams, w3c, bnf or abnf",
                    foreign.name)));
  }
}

}  // namespace

const Reader foreign_reader{
    .recognise =
        [](const GrammarText& text) { return foreign_notation(text) ? Confidence::Certain : Confidence::None; },
    .reads = [](Notation /*notation*/) { return false; },
    .read = refuse,
};

}  // namespace ebnf2svg
