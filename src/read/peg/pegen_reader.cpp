#include <fmt/format.h>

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

namespace ebnf2svg::exact {
namespace {

constexpr Layout pegen_layout{.hash_comments = true};
constexpr LiteralSyntax pegen_literals{
    .controls = "abfnrtv", .octal_codes = OctalCodes::UpToThreeDigits, .eight_digit_codes = true};

/// `name[type] (memo):`
bool starts_pegen_rule(Cursor cursor) {
  if (!cursor.starts_line() || !cursor.at_name()) return false;
  cursor.take_name();
  if (cursor.at("[")) take_code(cursor, HostLanguage::BracesOnly);
  if (cursor.at("(")) take_code(cursor, HostLanguage::BracesOnly);
  return cursor.at(":");
}

/// `name=` or `name[type]=`
void skip_item_name(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!ahead.at_name()) return;
  ahead.take_name();
  if (ahead.at("[") && ahead.is_attached()) {
    const std::size_t close = ahead.rest().substr(0, 200).find(']');
    if (close != std::string_view::npos) ahead.advance(close + 1);
  }
  if (ahead.take("=")) cursor = ahead;
}

/// A figure has no brackets, so nothing in it would show how far such a cut reaches.
Expression pegen_group(PegParser& parser, std::string_view open, std::string_view close) {
  const Span start = parser.cursor.here();
  Expression inner = parser.group(open, close);
  if (holds_cut(inner))
    parser.context.diagnostics.push_back(warning_at(
        start, "a '~' in these brackets may be read as giving up the branches outside them too; make them a rule"));
  return inner;
}

Expression pegen_atom(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  if (cursor.at("(")) return pegen_group(parser, "(", ")");
  if (is_one_of(cursor.peek(), "\"'")) return take_literal(cursor, pegen_literals);
  if (!cursor.at_name()) cursor.fail("an item, '|' or the next rule");
  return take_reference(cursor);
}

// s.x+   →   x { s x }
Expression gathered(PegParser& parser, Expression separator) {
  const Span start = separator.span;
  const Expression item = pegen_atom(parser);
  parser.cursor.expect("+");
  return list_of(item, std::move(separator), Count{}, parser.cursor.since(start), parser.copied_items);
}

Expression pegen_item(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  const Span start = cursor.here();
  if (cursor.at("{")) {
    take_code(cursor, HostLanguage::Python);
    return {Sequence{}, start};
  }
  if (cursor.take("~")) return {Prose{std::string(cut_text), true}, cursor.since(start)};
  skip_item_name(cursor);
  // It must match, and the parser gives up at once if it does not.
  if (cursor.take("&&")) return pegen_atom(parser);
  if (auto ahead = parser.look_ahead(pegen_atom, std::nullopt)) return std::move(*ahead);
  if (cursor.take("$")) return {Reference{"ENDMARKER"}, cursor.since(start)};
  if (cursor.at("[")) {
    Expression part = pegen_group(parser, "[", "]");
    return around(Option{}, std::move(part), cursor.since(start));
  }
  Expression atom = pegen_atom(parser);
  return cursor.take(".") ? gathered(parser, std::move(atom)) : with_suffix(cursor, std::move(atom));
}

constexpr PegDialect pegen_dialect{.bars = "|",
                                   .allows_leading_bar = true,
                                   .ends_sequence =
                                       [](const PegParser& parser) {
                                         return parser.cursor.at("@") ||
                                                (parser.cursor.is_at_margin() && parser.cursor.at_name()) ||
                                                starts_pegen_rule(parser.cursor);
                                       },
                                   .item = pegen_item};

/// `@name`, with a name or a string of Python.
void skip_meta(Cursor& cursor) {
  cursor.take_name("a name after '@'");
  if (cursor.starts_line()) return;
  if (cursor.at_name()) cursor.take_name();
  if (cursor.starts_line() || !is_one_of(cursor.peek(), "\"'")) return;
  const std::string quotes(3, cursor.peek());
  const std::size_t close = cursor.rest().find(quotes, quotes.size());
  if (!cursor.at(quotes)) {
    take_string(cursor, pegen_literals);
  } else if (close != std::string_view::npos) {
    cursor.advance(close + quotes.size());
  } else {
    throw LocatedError(cursor.here(), fmt::format("this string is not closed; expected {}", quotes));
  }
}

Rule read_pegen_rule(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  Rule rule = take_rule_name(cursor, Cursor(cursor), Notation::Pegen);
  while (is_one_of(cursor.peek(), "[(")) take_code(cursor, HostLanguage::BracesOnly);
  cursor.expect(":");
  const Span start = cursor.here();
  rule.body = parser.choice();
  if (cursor.here() == start) cursor.fail("an item");
  if (rule.name.starts_with("invalid_")) rule.kind = RuleKind::Recovery;
  rule.is_entry = !rule.body.is_empty() && is_call_of(rule.body.items().back(), "ENDMARKER");
  return rule;
}

void read_pegen(std::span<const GrammarText* const> texts, ReadContext& context) {
  std::vector<Rule> rules;
  for (const GrammarText* text : texts) {
    PegParser parser{Cursor(*text, pegen_layout, context.comments), pegen_dialect, context};
    const auto read_part = [&] {
      parser.cursor.take("@") ? skip_meta(parser.cursor) : rules.push_back(read_pegen_rule(parser));
      return true;
    };
    read_each(parser.cursor, context.diagnostics, read_part, starts_pegen_rule);
  }
  for (const auto& [name, span] : undefined_names(rules)) {
    if (in_capitals(name)) context.tokens.push_back({name, span});
  }
  add_rules(std::move(rules), *texts[0], Notation::Pegen, context);
}

Confidence recognise_pegen(const GrammarText& grammar) {
  const std::string& text = grammar.text();
  const auto is_own_line = [](std::string_view line) {
    const std::string_view after = after_name(line).value_or("");
    const bool is_typed = after.starts_with('[') && contains(after, "]:") && contains(after, "{ ");
    return line.starts_with("@trailer") || line.starts_with("@subheader") ||
           (!after.empty() && contains(after, "(memo):")) || is_typed ||
           (!after.empty() && contains(after, "','.") && contains(after, "+"));
  };
  const auto is_rule = [](std::string_view line) {
    const std::string_view after = after_name(line).value_or("");
    return (after.starts_with(':') && !after.starts_with("::") && !after.starts_with(":=") && !after.ends_with(';')) ||
           (after.starts_with('[') && contains(after, "]:"));
  };
  if (grammar.hint.ends_with("bnf") || !find_line(text, is_rule)) return Confidence::None;
  return confidence_in(grammar, "gram", find_line(text, is_own_line).has_value());
}

}  // namespace

const Reader pegen_reader{.recognise = recognise_pegen, .reads = is_notation<Notation::Pegen>, .read = read_pegen};

}  // namespace ebnf2svg::exact
