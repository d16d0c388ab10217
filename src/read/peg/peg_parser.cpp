#include "read/peg/peg_parser.h"

#include <algorithm>

#include "grammar/text.h"
#include "read/exact/repeats.h"

namespace ebnf2svg::exact {

Expression PegParser::choice() {
  const Span start = cursor.here();
  const auto at_bar = [&] { return is_one_of(cursor.peek(), dialect.bars); };
  if (dialect.allows_leading_bar && at_bar()) cursor.advance(1);
  std::vector<Expression> ways;
  while (true) {
    const Span way_start = cursor.here();
    std::vector<Expression> items;
    while (!cursor.at_end() && !at_bar() && !is_one_of(cursor.peek(), ")]};") && !dialect.ends_sequence(*this))
      items.push_back(dialect.item(*this));
    ways.push_back(sequence_of(std::move(items), cursor.since(way_start)));
    if (!at_bar()) return alternatives_of(std::move(ways), cursor.since(start));
    cursor.advance(1);
  }
}

Expression PegParser::group(std::string_view open, std::string_view close) {
  const Span start = cursor.here();
  cursor.expect(open);
  Expression inner = cursor.nested([&] { return choice(); });
  cursor.expect(close);
  if (!inner.parts.empty()) inner.span = cursor.since(start);
  return inner;
}

std::optional<Expression> PegParser::look_ahead(Expression (*operand)(PegParser&),
                                                std::optional<HostLanguage> language) {
  const Span start = cursor.here();
  if (!is_one_of(cursor.peek(), "&!")) return std::nullopt;
  const bool is_negative = cursor.advance(1) == "!";
  if (language && cursor.at("{")) {
    const std::string_view code = take_code(cursor, *language);
    return predicate(code, !is_negative, cursor.since(start));
  }
  Expression part = cursor.nested([&] { return operand(*this); });
  return around(LookAhead{is_negative}, std::move(part), cursor.since(start));
}

void PegParser::skip_label() {
  Cursor ahead = cursor;
  if (!ahead.at_name()) return;
  ahead.advance(ahead.peek_name().size());
  if (ahead.take(":")) cursor = ahead;
}

Expression PegParser::with_case_flag(Expression item) {
  const std::string_view flags = cursor.is_attached() ? cursor.peek_name() : "";
  if (flags != "i" && flags != "u" && flags != "iu" && flags != "ui") return item;
  cursor.advance(flags.size());
  if (flags != "u") ignore_case(item);
  return item;
}

Expression PegParser::with_count(Expression item) {
  const std::string_view ahead = cursor.rest().substr(0, 40);
  const std::size_t close = ahead.find_first_not_of("0123456789, ", 1);
  if (!cursor.at("{") || close >= ahead.size() || ahead[close] != '}' ||
      std::ranges::none_of(ahead.substr(0, close), is_digit))
    return item;
  cursor.expect("{");
  Count count{.least = cursor.at(",") ? 0 : cursor.take_number()};
  if (!cursor.take(",")) {
    count.most = count.least;
  } else if (!cursor.at("}")) {
    count.most = cursor.take_number();
  }
  cursor.expect("}");
  const Span span = cursor.since(item.span);
  return repeated(std::move(item), count, span);
}

}  // namespace ebnf2svg::exact
