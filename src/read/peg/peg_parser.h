#pragma once

// What all notations for parsing expression grammars share.
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "read/exact/code.h"
#include "read/exact/cursor.h"
#include "read/exact/literals.h"

namespace ebnf2svg::exact {

struct PegParser;

struct PegDialect {
  std::string_view bars;  ///< Each of these signs stands between alternatives.
  bool allows_leading_bar = false;
  /// True where a sequence ends though no bar or closing bracket stands there, as at the next rule.
  bool (*ends_sequence)(const PegParser& parser);
  /// One item with its label, prefix and suffix. An action is the empty sequence.
  Expression (*item)(PegParser& parser);
};

struct PegParser {
  Cursor cursor;
  const PegDialect& dialect;
  ReadContext& context;
  // What one dialect or another must remember of its file.
  bool double_quotes_ignore_case = false;
  bool defines_with_equals = false;
  std::set<std::string> macros;
  std::set<std::string> libraries;
  int open_counts = 0;
  std::size_t copied_items = 0;

  Expression choice();

  /// Takes `open`, a choice and `close`.
  Expression group(std::string_view open, std::string_view close);

  /// Takes a `&` or `!`, and then what `operand` reads; nothing if there is neither. `{ }` after it is a predicate, if
  /// it has a `language`.
  std::optional<Expression> look_ahead(Expression (*operand)(PegParser&), std::optional<HostLanguage> language);

  /// Takes `name:`, if that is next.
  void skip_label();

  /// Takes an `i` that stands right after `item`.
  Expression with_case_flag(Expression item);

  /// Takes `{n}`, `{n,}`, `{,m}` or `{n,m}`, if that is next.
  Expression with_count(Expression item);
};

}  // namespace ebnf2svg::exact
