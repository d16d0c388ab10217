#include "grammar/notation.h"

#include <algorithm>
#include <array>
#include <cassert>

namespace ebnf2svg {
namespace {

constexpr Brackets square{"[ ", " ]"};
constexpr Brackets curly{"{ ", " }"};
constexpr Brackets special{"? ", " ?"};
constexpr Brackets star{"", "*"};
constexpr Brackets plus{"", "+"};

/// A generator's rules are printed without their code, and in the signs that most generators share.
constexpr Spelling generator_spelling(std::string_view defines, std::string_view ends, std::string_view bar,
                                      std::string_view empty = "()") {
  return {.defines = defines,
          .ends = ends,
          .bar = bar,
          .empty = empty,
          .option = {"", "?"},
          .any = star,
          .some = plus,
          .prose = {"/* ", " */"}};
}

constexpr Spelling pest_spelling = [] {
  Spelling spelling = generator_spelling("=", "", "|", "\"\"");
  spelling.then = " ~";
  spelling.body = curly;
  return spelling;
}();

constexpr NotationTraits generator_with_lexer(Notation notation, std::string_view name, Spelling spelling) {
  return {.notation = notation, .name = name, .spelling = spelling, .is_generator = true, .has_lexer = true};
}

constexpr NotationTraits peg_generator(Notation notation, std::string_view name, Spelling spelling) {
  return {.notation = notation, .name = name, .spelling = spelling, .is_generator = true, .has_ordered_choice = true};
}

constexpr auto notation_table = std::to_array<NotationTraits>({
    {.notation = Notation::Iso,
     .name = "iso",
     .spelling = {.defines = "=",
                  .ends = " ;",
                  .then = ",",
                  .empty = "()",
                  .option = square,
                  .any = curly,
                  .some = {"{ ", " }-"},
                  .prose = special,
                  .count = CountForm::Multiple},
     .ignores_gaps = true,
     .allows_redefinition = true,
     .allows_empty_anywhere = true,
     .requires_terminator = true,
     .has_iso_exceptions = true},
    {.notation = Notation::Wirth,
     .name = "wirth",
     .spelling = {.defines = "=",
                  .ends = " .",
                  .option = square,
                  .any = curly,
                  .some = plus,
                  .prose = special,
                  .count = CountForm::Multiple},
     .requires_terminator = true,
     .has_iso_exceptions = true},
    {.notation = Notation::Williams,
     .name = "williams",
     .spelling = {.defines = "::=", .ends = " .", .option = square, .any = star, .some = plus, .prose = special}},
    {.notation = Notation::W3c,
     .name = "w3c",
     .spelling = {.defines = "::=", .option = {"", "?"}, .any = star, .some = plus, .prose = {"/* ", " */"}},
     .allows_empty_terminal = true},
    {.notation = Notation::Bnf,
     .name = "bnf",
     .spelling = {.defines = "::=",
                  .name = {"<", ">"},
                  .option = square,
                  .any = curly,
                  .some = {"", "..."},
                  .prose = {"!! ", ""}},
     .allows_empty_terminal = true},
    {.notation = Notation::Abnf,
     .name = "abnf",
     .spelling = {.defines = "=",
                  .bar = "/",
                  .option = square,
                  .any = {"*", ""},
                  .some = {"1*", ""},
                  .prose = {"<", ">"},
                  .count = CountForm::Prefix},
     .ignores_case = true,
     .has_core_rules = true,
     .allows_empty_terminal = true},
    {.notation = Notation::Antlr,
     .name = "antlr",
     .spelling = generator_spelling(":", " ;", "|"),
     .is_generator = true,
     .has_lexer = true,
     .reserves_keywords = true},
    generator_with_lexer(Notation::Yacc, "yacc", generator_spelling(":", " ;", "|", "%empty")),
    generator_with_lexer(Notation::Lemon, "lemon", generator_spelling("::=", " .", "|")),
    peg_generator(Notation::Peg, "peg", generator_spelling("<-", "", "/")),
    peg_generator(Notation::Peggy, "peggy", generator_spelling("=", "", "/", "\"\"")),
    peg_generator(Notation::Pest, "pest", pest_spelling),
    {.notation = Notation::Pegen,
     .name = "pegen",
     .spelling = generator_spelling(":", "", "|"),
     .is_generator = true,
     .has_ordered_choice = true,
     .has_local_cut = true,
     .has_lexer = true},
    generator_with_lexer(Notation::Lark, "lark", generator_spelling(":", "", "|")),
    generator_with_lexer(Notation::TreeSitter, "tree-sitter", generator_spelling("::=", "", "|")),
});

}  // namespace

std::span<const NotationTraits> all_notations() {
  return notation_table;
}

const NotationTraits& traits_of(Notation notation) {
  const auto* traits = std::ranges::find(notation_table, notation, &NotationTraits::notation);
  assert(traits != notation_table.end());
  return *traits;
}

std::optional<Notation> notation_named(std::string_view name) {
  const auto* traits = std::ranges::find(notation_table, name, &NotationTraits::name);
  return traits == notation_table.end() ? std::nullopt : std::optional(traits->notation);
}

}  // namespace ebnf2svg
