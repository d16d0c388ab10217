#pragma once

#include <optional>

#include "grammar/grammar.h"
#include "read/ebnf/parse/cursor.h"
#include "read/link/names.h"

namespace ebnf2svg {

/// What the parts of the parser share while they read the body of `rule`.
struct RuleContext {
  FileContext& file;
  Names& names;
  Rule& rule;
  Cursor cursor;
  Tokens comments;  ///< Those inside the rule.
};

/// Reads the name, call, terminal, class or special sequence at the cursor. Throws LocatedError.
Expression parse_item(RuleContext& context);

/// Reads `[eE]` as a class, if the file has other classes and no rule of that name.
std::optional<Expression> parse_class_of_letters(RuleContext& context);

/// Reads a number that should have had quotes.
Expression parse_number(RuleContext& context);
/// Reads `a..z` or `0-9`, unless a rule has one of those names.
std::optional<Expression> parse_unquoted_range(RuleContext& context);
/// Where no item stands, `(* any letter *)` is no comment on an empty sequence.
std::optional<Expression> parse_describing_comment(RuleContext& context);
/// `[a..z]`
std::optional<Expression> parse_bracketed_range(RuleContext& context);
/// Reads a name whose `>` is missing, if the words at the cursor can only be one rule's name.
std::optional<Expression> parse_unclosed_name(RuleContext& context);

}  // namespace ebnf2svg
