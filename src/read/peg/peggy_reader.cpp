#include <algorithm>
#include <span>

#include "grammar/text.h"
#include "read/exact/code.h"
#include "read/exact/cursor.h"
#include "read/exact/definitions.h"
#include "read/exact/literals.h"
#include "read/exact/repeats.h"
#include "read/lines.h"
#include "read/peg/peg_parser.h"
#include "read/peg/peg_readers.h"
#include "read/peg/peg_rules.h"

namespace ebnf2svg::exact {
namespace {

constexpr Layout peggy_layout{.slash_comments = true, .name_signs = "$"};
constexpr LiteralSyntax peggy_literals{.controls = "bfnrtv"};

bool starts_peggy_rule(Cursor cursor) {
  if (!cursor.at_name()) return false;
  cursor.advance(cursor.peek_name().size());
  if (is_one_of(cursor.peek(), "\"'")) take_string(cursor, peggy_literals);
  return cursor.at("=");
}

Expression peggy_primary(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  const Span start = cursor.here();
  if (cursor.at("(")) return parser.group("(", ")");
  if (cursor.take(".")) return any_character(cursor.since(start));
  if (cursor.at("[") || cursor.at("\\p") || cursor.at("\\P"))
    return parser.with_case_flag(take_class(cursor, peggy_literals));
  if (is_one_of(cursor.peek(), "\"'")) return parser.with_case_flag(take_literal(cursor, peggy_literals));
  std::string name = cursor.take_name("an item, '/' or the next rule");
  // A rule of an imported grammar. With a space or without such an import, the period is any character.
  if (parser.libraries.contains(name) && cursor.take(".")) name += "." + cursor.take_name();
  return {Reference{name}, cursor.since(start)};
}

/// A number, or else a label or code that gives one, which goes to `formula`.
std::optional<std::int64_t> take_bound(Cursor& cursor, std::string& formula) {
  if (is_digit(cursor.peek())) return cursor.take_number();
  if (cursor.at_name()) formula = cursor.take_name();
  if (cursor.at("{")) formula = bare_code(take_code(cursor, HostLanguage::BracesOnly));
  return std::nullopt;
}

// x|2..4, d|   →   x ( d x ){1,3}
Expression delimited(const Expression& item, Count count, Expression delimiter, Span span, PegParser& parser) {
  if (count.most == 0) return {Sequence{}, span};
  const bool may_be_empty = count.least == 0;
  count.least = std::max<std::int64_t>(count.least - 1, 0);
  if (count.most) --*count.most;
  for (std::string* formula : {&count.least_formula, &count.most_formula}) *formula += formula->empty() ? "" : " - 1";
  Expression list = list_of(item, std::move(delimiter), count, span, parser.copied_items);
  return may_be_empty ? around(Option{}, std::move(list), span) : list;
}

Expression with_peggy_count(PegParser& parser, Expression item) {
  Cursor& cursor = parser.cursor;
  const Span start = cursor.here();
  if (!cursor.take("|")) return item;
  Count count;
  count.most = take_bound(cursor, count.least_formula);
  count.least = count.most.value_or(0);
  if (cursor.take("..")) {
    count.most = take_bound(cursor, count.most_formula);
  } else if (count.most || !count.least_formula.empty()) {
    count.most_formula = count.least_formula;
  } else {
    throw LocatedError(start,
                       "expected a count such as |1..3| after this '|'; in Peggy, '/' stands between alternatives");
  }
  std::optional<Expression> delimiter;
  if (cursor.take(",")) delimiter = cursor.nested([&] { return parser.choice(); });
  cursor.expect("|");
  const Span span = cursor.since(item.span);
  return delimiter ? delimited(item, count, std::move(*delimiter), span, parser)
                   : repeated(std::move(item), count, span);
}

Expression peggy_item(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  const Span start = cursor.here();
  if (cursor.at("{")) {
    take_code(cursor, HostLanguage::BracesOnly);
    return {Sequence{}, start};
  }
  cursor.take("@");
  parser.skip_label();
  cursor.take("$");
  if (auto ahead = parser.look_ahead(peggy_item, HostLanguage::BracesOnly)) return std::move(*ahead);
  Expression item = peggy_primary(parser);
  const bool closes_count = parser.open_counts > 0 && !is_digit(cursor.peek(1)) && cursor.peek(1) != '.';
  if (closes_count || !cursor.at("|")) return with_suffix(cursor, std::move(item));
  ++parser.open_counts;
  item = with_peggy_count(parser, std::move(item));
  --parser.open_counts;
  return item;
}

constexpr PegDialect peggy_dialect{.bars = "/",
                                   .ends_sequence =
                                       [](const PegParser& parser) {
                                         return (parser.open_counts > 0 && parser.cursor.at("|")) ||
                                                starts_peggy_rule(parser.cursor);
                                       },
                                   .item = peggy_item};

/// What is imported is a generated parser, so its rules stay names.
void read_import(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  cursor.take_word("import");
  while (!is_one_of(cursor.peek(), "\"'")) {
    if (cursor.at("{")) {
      take_code(cursor, HostLanguage::BracesOnly);
    } else if (!cursor.take("*") && !cursor.take(",")) {
      parser.libraries.insert(cursor.take_name("the rest of the import"));
    }
  }
  take_string(cursor, peggy_literals);
}

bool read_peggy_part(PegParser& parser, std::vector<Rule>& rules) {
  Cursor& cursor = parser.cursor;
  parser.open_counts = 0;
  if (cursor.take(";")) return true;
  if (cursor.at("{")) {
    take_code(cursor, HostLanguage::BracesOnly);
  } else if (cursor.peek_name() == "import" && !starts_peggy_rule(cursor)) {
    read_import(parser);
  } else {
    Rule rule = take_rule_name(cursor, Cursor(cursor), Notation::Peggy);
    if (is_one_of(cursor.peek(), "\"'")) take_string(cursor, peggy_literals);
    cursor.expect("=");
    const Span start = cursor.here();
    rule.body = parser.choice();
    if (cursor.here() == start) cursor.fail("an item");
    rules.push_back(std::move(rule));
  }
  return true;
}

void read_peggy(std::span<const GrammarText* const> texts, ReadContext& context) {
  std::vector<Rule> rules;
  for (const GrammarText* text : texts) {
    PegParser parser{Cursor(*text, peggy_layout, context.comments), peggy_dialect, context};
    read_each(
        parser.cursor, context.diagnostics, [&] { return read_peggy_part(parser, rules); }, starts_peggy_rule);
  }
  add_peg_rules(std::move(rules), *texts[0], Notation::Peggy, context);
}

/// ABNF has `=` and `/` too, and Wirth's braces; only an action tells.
Confidence recognise_peggy(const GrammarText& grammar) {
  const std::string& text = grammar.text();
  const auto returns = [](std::string_view line) {
    return (contains(line, "{ return ") || contains(line, "{return ") || line.starts_with("return ")) &&
           line.find_first_of(";}") != std::string_view::npos;
  };
  const auto is_labelled = [](std::string_view line) {
    const std::size_t equals = line.find("= ");
    const std::optional<std::string_view> after =
        equals == std::string_view::npos ? std::nullopt : after_name(trimmed(line.substr(equals + 1)));
    return after && after->size() > 1 && after->starts_with(':') && !is_one_of((*after)[1], " :=");
  };
  const bool has_signature = !grammar.hint.ends_with("bnf") && contains(text, "return ") && find_line(text, returns) &&
                             find_line(text, is_labelled);
  return confidence_in(grammar, "pegjs peggy", has_signature);
}

}  // namespace

const Reader peggy_reader{.recognise = recognise_peggy, .reads = is_notation<Notation::Peggy>, .read = read_peggy};

}  // namespace ebnf2svg::exact
