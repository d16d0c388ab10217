#pragma once

#include "grammar/expression.h"
#include "read/exact/cursor.h"

namespace ebnf2svg::exact {

/// Takes any `?`, `*` or `+`, and applies it to `item`. With `may_be_lazy`, another `?` may follow.
Expression with_suffix(Cursor& cursor, Expression item, bool may_be_lazy = false);

/// Throws LocatedError if the count runs backwards.
Expression repeated(Expression item, Count count, Span span);

/// `item`, and then `separator item` as often as `more` says. `copied` counts the items that a file's lists hold twice.
Expression list_of(const Expression& item, Expression separator, Count more, Span span, std::size_t& copied);

}  // namespace ebnf2svg::exact
