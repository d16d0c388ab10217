#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace ebnf2svg {

enum class Notation {
  Iso,
  Wirth,
  Williams,
  W3c,
  Bnf,
  Abnf,
  Antlr,
  Yacc,
  Lemon,
  Peg,
  Peggy,
  Pest,
  Pegen,
  Lark,
  TreeSitter
};

struct Brackets {
  std::string_view open;
  std::string_view close;
};

/// How a count is written.
enum class CountForm {
  Braces,    ///< `x{3}`, `x{1,3}`
  Multiple,  ///< `3 * x`, and braces for a range
  Prefix,    ///< `3x`, `1*3x`
};

/// The symbols with which a rule is printed.
struct Spelling {
  std::string_view defines, ends, then, bar = "|", empty = "\"\"";
  Brackets name, option, any, some, prose;
  CountForm count = CountForm::Braces;
  Brackets body;
};

/// What a notation means by its text. Code asks these, and never which notation it has.
struct NotationTraits {
  Notation notation;
  std::string_view name;  ///< As `--notation` takes it.
  Spelling spelling;
  bool ignores_case = false;    ///< In names, and in terminals unless they say otherwise.
  bool ignores_gaps = false;    ///< Inside names and numbers.
  bool has_core_rules = false;  ///< Those of RFC 5234.
  bool allows_redefinition =
      false;  ///< Several rules for one name are its alternatives, which `--strict` allows in silence.
  bool allows_empty_anywhere = false;
  bool allows_empty_terminal = false;
  bool requires_terminator = false;
  bool has_iso_exceptions = false;  ///< What is excluded may be empty, as in `{x}-`, and may not recurse.
  bool is_generator = false;        ///< A program reads it, so each sign has one meaning.
  bool has_ordered_choice =
      false;                       ///< A PEG: the first branch that matches is taken, and a loop takes all that it can.
  bool has_local_cut = false;      ///< A cut commits only its own rule, and not the choice of that rule's caller.
  bool has_lexer = false;          ///< A terminal outside a token's rule matches only a whole token.
  bool reserves_keywords = false;  ///< Its lexer never takes a keyword for another token.
};

std::span<const NotationTraits> all_notations();
const NotationTraits& traits_of(Notation notation);
std::optional<Notation> notation_named(std::string_view name);

}  // namespace ebnf2svg
