#include <map>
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

constexpr Layout pest_layout{.slash_comments = true, .nested_comments = true};
constexpr LiteralSyntax pest_literals{.controls = "nrt"};

std::optional<Ranges> built_in_characters(std::string_view name) {
  static const std::map<std::string_view, Ranges> sets{
      {"ASCII", {{0, 0x7F}}},
      {"ASCII_DIGIT", {{'0', '9'}}},
      {"ASCII_NONZERO_DIGIT", {{'1', '9'}}},
      {"ASCII_BIN_DIGIT", {{'0', '1'}}},
      {"ASCII_OCT_DIGIT", {{'0', '7'}}},
      {"ASCII_HEX_DIGIT", {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}},
      {"ASCII_ALPHA_LOWER", {{'a', 'z'}}},
      {"ASCII_ALPHA_UPPER", {{'A', 'Z'}}},
      {"ASCII_ALPHA", {{'A', 'Z'}, {'a', 'z'}}},
      {"ASCII_ALPHANUMERIC", {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
  };
  const auto found = sets.find(name);
  return found == sets.end() ? std::nullopt : std::optional(found->second);
}

/// For a name that has no rule. Others, such as NEWLINE and Unicode's properties, are classes of tokens.
std::optional<Expression::Form> built_in(const std::string& name) {
  if (name == "ANY") return any_character({}).form;
  if (const auto ranges = built_in_characters(name)) return CharacterSet{name, name, *ranges};
  if (name == "SOI" || name == "EOI") return Prose{name == "SOI" ? "start of input" : "end of input", true};
  if (name == "DROP") return Prose{"drop the saved text", true};
  if (name == "POP" || name == "PEEK") return Prose{"the saved text"};
  if (name == "POP_ALL" || name == "PEEK_ALL") return Prose{"all the saved texts"};
  return std::nullopt;
}

bool starts_pest_rule(Cursor cursor) {
  cursor.take_name();
  return cursor.at("=");
}

Expression pest_primary(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  const Span start = cursor.here();
  if (cursor.at("(")) return parser.group("(", ")");
  if (is_one_of(cursor.peek(), "\"'")) return take_literal_or_range(cursor, pest_literals);
  if (cursor.take("^")) {
    Expression literal = take_literal(cursor, pest_literals);
    ignore_case(literal);
    return literal;
  }
  const std::string name = cursor.take_name("an item");
  if (name == "PUSH" && cursor.at("(")) {
    Expression saved = parser.group("(", ")");
    return sequence_of({std::move(saved), {Prose{"save that text", true}, cursor.since(start)}}, cursor.since(start));
  }
  if (name == "PUSH_LITERAL" && cursor.at("("))
    return {Prose{"save " + std::string(take_code(cursor, HostLanguage::LikeC)), true}, start};
  if (name == "PEEK" && cursor.at("["))
    return {Prose{"the saved texts " + single_spaced(take_code(cursor, HostLanguage::BracesOnly))}, start};
  return {Reference{name}, cursor.since(start)};
}

Expression pest_term(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  if (cursor.take("#")) {
    cursor.take_name("a tag");
    cursor.expect("=");
  }
  if (auto ahead = parser.look_ahead(pest_term, std::nullopt)) return std::move(*ahead);
  Expression item = pest_primary(parser);
  for (int suffixes = 0; is_one_of(cursor.peek(), "?*+{"); ++suffixes) {
    constexpr int most_suffixes = 2;
    const Span before = cursor.here();
    item = cursor.at("{") ? parser.with_count(std::move(item)) : with_suffix(cursor, std::move(item));
    if (cursor.here() == before || suffixes == most_suffixes) cursor.fail("'~', '|' or '}'");
  }
  return item;
}

Expression pest_item(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  Expression item = pest_term(parser);
  const auto at_end_of_way = [&] { return is_one_of(cursor.peek(), "|)}"); };
  if (!cursor.at("~") && !at_end_of_way()) cursor.fail("'~', '|' or a closing bracket");
  if (cursor.take("~") && at_end_of_way()) cursor.fail("an item");
  return item;
}

constexpr PegDialect pest_dialect{.bars = "|",
                                  .allows_leading_bar = true,
                                  .ends_sequence = [](const PegParser& /*parser*/) { return false; },
                                  .item = pest_item};

Rule read_pest_rule(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  Rule rule = take_rule_name(cursor, Cursor(cursor), Notation::Pest);
  cursor.expect("=");
  if (is_one_of(cursor.peek(), "@$")) rule.kind = RuleKind::Token;
  if (is_one_of(cursor.peek(), "_@$!")) cursor.advance(1);
  cursor.expect("{");
  rule.body = parser.choice();
  cursor.expect("}");
  if (rule.name == "WHITESPACE" || rule.name == "COMMENT") mark_skipped(rule);
  rule.is_entry = rule.kind == RuleKind::Skipped || (!rule.body.is_empty() && is_call_of(rule.body.items()[0], "SOI"));
  return rule;
}

void read_pest(std::span<const GrammarText* const> texts, ReadContext& context) {
  std::vector<Rule> rules;
  for (const GrammarText* text : texts) {
    PegParser parser{Cursor(*text, pest_layout, context.comments), pest_dialect, context};
    const auto read_rule = [&] {
      rules.push_back(read_pest_rule(parser));
      return true;
    };
    read_each(parser.cursor, context.diagnostics, read_rule, starts_pest_rule);
  }
  std::map<std::string, Expression::Form> built_ins;
  for (const auto& [name, span] : undefined_names(rules)) {
    if (auto form = built_in(name)) {
      built_ins.emplace(name, std::move(*form));
    } else if (in_capitals(name)) {
      context.tokens.push_back({name, span});
    }
  }
  for (Rule& rule : rules) {
    for_each_expression(rule.body, [&](Expression& part) {
      if (name_in(part) != nullptr && built_ins.contains(*name_in(part))) part.form = built_ins.at(*name_in(part));
    });
  }
  add_peg_rules(std::move(rules), *texts[0], Notation::Pest, context);
}

/// `name = _{ ... }` or `name = { a ~ b }`.
bool is_pest_line(std::string_view line) {
  const std::string_view after = after_name(line).value_or("");
  if (!after.starts_with('=')) return false;
  const std::string_view body = trimmed(after.substr(1));
  return body.starts_with("_{") || body.starts_with("@{") || body.starts_with("${") ||
         (body.starts_with('{') && body.ends_with('}') && contains(body, " ~ "));
}

}  // namespace

const Reader pest_reader{
    .recognise =
        [](const GrammarText& text) {
          return confidence_in(text, "pest", find_line(text.text(), is_pest_line).has_value());
        },
    .reads = is_notation<Notation::Pest>,
    .read = read_pest,
};

}  // namespace ebnf2svg::exact
