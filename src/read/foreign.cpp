#include "read/foreign.h"

#include "grammar/text.h"
#include "read/lexemes.h"

namespace ebnf2svg {
namespace {

bool is_antlr_line(std::string_view line) {
  if (line.starts_with("lexer ") || line.starts_with("parser ")) line = trimmed(line.substr(line.find(' ')));
  if (line.ends_with("-> skip;") || line.ends_with("-> skip ;")) return true;
  if (!line.starts_with("grammar ")) return false;
  line = trimmed(line.substr(line.find(' ')));
  return trimmed(line.substr(word_length(line, ""))) == ";";
}

bool is_bison_line(std::string_view line) {
  return line == "%%" || line == "%{" || line.starts_with("%token ") || line.starts_with("%union");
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

}  // namespace

std::optional<ForeignNotation> foreign_notation(std::string_view code) {
  for (std::size_t offset = 0; offset < code.size(); offset = std::min(code.find('\n', offset), code.size()) + 1) {
    const std::string_view whole = line_ahead(code.substr(offset));
    const std::string_view line = trimmed(whole);
    if (is_antlr_line(line)) return ForeignNotation{"an ANTLR", offset};
    if (is_bison_line(line)) return ForeignNotation{"a Bison or Yacc", offset};
    if (is_peg_line(line) && line.data() - whole.data() < 8 && !contains(code.substr(0, offset), "::="))
      return ForeignNotation{"a PEG", offset};
  }
  return std::nullopt;
}

}  // namespace ebnf2svg
