#pragma once

#include <string_view>

#include "grammar/notation.h"
#include "grammar/ranges.h"

namespace ebnf2svg {

/// How a set of characters is written.
enum class SetForm {
  Members,  ///< `"a" | "b" | "c"`
  Ranges,   ///< `"a" … "c"`
  Class,    ///< `[a-c]`
  Codes,    ///< `%x61-63`
};

/// What the strict form of a notation can say, beyond its `Spelling`.
struct Target {
  Notation notation;
  char name_gap = '-';          ///< Stands for whatever a name may not hold.
  std::string_view name_signs;  ///< Beside letters and digits.
  Brackets comment;             ///< With no closing sign, each line has the opening one.
  std::string_view empty;       ///< Nothing if it has no empty sequence.
  SetForm sets = SetForm::Members;
  bool has_single_quotes = true;
  bool has_one_or_more = true;
  bool has_exceptions = false;
  bool has_parameters = false;
  bool prose_needs_rule = false;       ///< It can only be the whole of one.
  bool needs_every_rule_used = false;  ///< Or its checkers object.
  std::string_view not_in_prose;

  const NotationTraits& traits() const { return traits_of(notation); }
  const Spelling& spelling() const { return traits().spelling; }
  bool is_ascii_only() const { return sets == SetForm::Codes; }
  bool has_codes() const { return sets == SetForm::Class || sets == SetForm::Codes; }
};

/// Throws std::runtime_error for a notation that is not written.
const Target& target_for(Notation notation);

}  // namespace ebnf2svg
