#include "read/exact/repeats.h"

#include "grammar/diagnostic.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg::exact {

Expression with_suffix(Cursor& cursor, Expression item, bool may_be_lazy) {
  const char suffix = cursor.peek();
  if (!is_one_of(suffix, "?*+")) return item;
  cursor.advance(1);
  const bool is_lazy = may_be_lazy && cursor.take("?");
  const Span span = cursor.since(item.span);
  if (suffix != '?')
    return around(Repetition{{.least = suffix == '+' ? 1 : 0, .is_lazy = is_lazy}}, std::move(item), span);
  return around(Option{}, std::move(item), span);
}

Expression repeated(Expression item, Count count, Span span) {
  if (count.most && count.least > *count.most)
    throw LocatedError(span, "this count runs backwards; expected its lower end first");
  return around(Repetition{std::move(count)}, std::move(item), span);
}

Expression list_of(const Expression& item, Expression separator, Count more, Span span, std::size_t& copied) {
  // Lists of lists double at every level.
  if (items_in(item) > limits::boxes)
    throw LocatedError(span, "this list is too large for the limit of 20,000 boxes in one figure");
  if ((copied += items_in(item)) > limits::expanded_items)
    throw LocatedError(span, "the lists expand past the limit of a million items");
  return sequence_of({item, repeated(sequence_of({std::move(separator), item}, span), std::move(more), span)}, span);
}

}  // namespace ebnf2svg::exact
