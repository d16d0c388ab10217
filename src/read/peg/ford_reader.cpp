#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/exact/code.h"
#include "read/exact/cursor.h"
#include "read/exact/definitions.h"
#include "read/exact/literals.h"
#include "read/exact/repeats.h"
#include "read/exact/templates.h"
#include "read/lines.h"
#include "read/peg/peg_parser.h"
#include "read/peg/peg_readers.h"
#include "read/peg/peg_rules.h"

namespace ebnf2svg::exact {
namespace {

constexpr Layout ford_layout{.slash_comments = true, .hash_comments = true, .name_signs = "-"};
constexpr LiteralSyntax ford_literals{
    .controls = "abefnrtv", .octal_codes = OctalCodes::UpToThreeDigits, .eight_digit_codes = true};

bool take_arrow(Cursor& cursor, bool equals) {
  return cursor.take("<-") || cursor.take("←") || cursor.take("⟵") || (equals && cursor.take("="));
}

/// The usual name for white space is `-` in leg, and `%whitespace` in cpp-peglib.
std::size_t ford_name_length(const Cursor& cursor) {
  if (cursor.at("%") && !cursor.peek_name(1).empty()) return 1 + cursor.peek_name(1).size();
  return cursor.at("-") ? 1 : cursor.peek_name().size();
}

bool starts_ford_rule(Cursor cursor, bool equals) {
  cursor.take("~");
  if (ford_name_length(cursor) == 0) return false;
  cursor.advance(ford_name_length(cursor));
  if (cursor.at("(") && cursor.is_attached()) {
    for (cursor.advance(1); cursor.at_name() || cursor.at(",");)
      cursor.advance(std::max<std::size_t>(cursor.peek_name().size(), 1));
    if (!cursor.take(")")) return false;
  }
  return take_arrow(cursor, equals);
}

/// pigeon has a name for messages after a rule's own, which only the start of a line tells from a terminal.
bool starts_named_rule(Cursor cursor, bool equals) {
  if (!cursor.starts_line() || !cursor.at_name()) return false;
  cursor.take_name();
  if (!cursor.at("\"")) return false;
  take_string(cursor, ford_literals);
  return take_arrow(cursor, equals);
}

bool ends_ford_sequence(const PegParser& parser) {
  const Cursor& cursor = parser.cursor;
  return starts_ford_rule(cursor, parser.defines_with_equals) ||
         starts_named_rule(cursor, parser.defines_with_equals) || is_one_of(cursor.peek(), ">,") ||
         (cursor.at("%") && cursor.is_at_margin());
}

/// cpp-peglib's macros are called as `List(item)`, with no space before the parenthesis.
Expression ford_call(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  const Span start = cursor.here();
  Expression call{Reference{composed(cursor.advance(ford_name_length(cursor)))}, cursor.since(start)};
  if (!cursor.is_attached() || !parser.macros.contains(*name_in(call)) || !cursor.take("(")) return call;
  do {
    call.parts.push_back(cursor.nested([&] { return parser.choice(); }));
  } while (cursor.take(","));
  cursor.expect(")");
  return call;
}

Expression ford_action(PegParser& parser) {
  const Span start = parser.cursor.here();
  const std::string_view code = take_code(parser.cursor, HostLanguage::LikeC);
  if (!code.empty() && is_one_of(code[0], "|:~"))
    throw LocatedError(start, "this is a capture of LPeg, whose notation ebnf2svg does not read");
  if (!trimmed(code).empty() && code.find_first_of(";=$(:_.") == std::string_view::npos)
    parser.context.diagnostics.push_back(
        warning_at(start, "this is read as an action, and is not drawn; if it is a capture, write it in parentheses"));
  return {Sequence{}, start};
}

Expression ford_primary(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  const Span start = cursor.here();
  if (cursor.at("(")) return parser.group("(", ")");
  if (cursor.at("<")) return parser.group("<", ">");
  if (cursor.take(".")) return any_character(cursor.since(start));
  if (cursor.take("ε")) return {Sequence{}, start};
  if (cursor.take("↑")) return {Prose{std::string(cut_text), true}, start};
  if (cursor.at("$") && is_digit(cursor.peek(1)) && cursor.take("$"))
    return {Prose{fmt::format("the text of capture {}", cursor.take_number())}, start};
  const bool is_double = parser.double_quotes_ignore_case && (cursor.at("\"") || cursor.at("[["));
  if (!is_one_of(cursor.peek(), "'\"[")) {
    if (!cursor.at_name() && !cursor.at("-")) cursor.fail("an item, '/' or the next rule");
    return ford_call(parser);
  }
  const bool has_two_brackets = is_double && cursor.take("[");
  Expression item = cursor.at("[") ? take_class(cursor, ford_literals) : take_literal(cursor, ford_literals);
  if (has_two_brackets) cursor.expect("]");
  if (is_double) ignore_case(item);
  return parser.with_case_flag(std::move(item));
}

Expression ford_item(PegParser& parser) {
  Cursor& cursor = parser.cursor;
  // Before an item it keeps that out of the tree, and before an action it makes that the one for errors.
  cursor.take("~");
  if (cursor.at("{") || (cursor.at("@{") && cursor.take("@"))) return ford_action(parser);
  parser.skip_label();
  if (auto ahead = parser.look_ahead(ford_item, HostLanguage::LikeC)) return std::move(*ahead);
  Expression item = parser.with_count(with_suffix(cursor, ford_primary(parser)));
  if (cursor.is_attached() && cursor.take("^")) cursor.take_name("a label");
  return item;
}

constexpr PegDialect ford_dialect{.bars = "/|", .ends_sequence = ends_ford_sequence, .item = ford_item};

class FordReading {
 public:
  explicit FordReading(ReadContext& context) : context_(context) {}

  void read(std::span<const GrammarText* const> texts) {
    for (const GrammarText* text : texts) {
      PegParser parser{Cursor(*text, ford_layout, context_.comments), ford_dialect, context_};
      parser.defines_with_equals = !find_line(text->text(), is_ford_line);
      find_line(text->text(), [&](std::string_view line) {
        const std::optional<std::string_view> after = after_name(line);
        if (after && after->starts_with('(') && contains(*after, ")") &&
            is_arrow_next(after->substr(after->find(')') + 1)))
          parser.macros.emplace(trimmed(line.substr(0, line.find('('))));
        return false;
      });
      read_each(
          parser.cursor, context_.diagnostics, [&] { return read_next(parser); },
          [&](const Cursor& cursor) { return starts_ford_rule(cursor, parser.defines_with_equals); });
    }
    expand_templates(rules_, macros_);
    add_peg_rules(std::move(rules_), *texts[0], Notation::Peg, context_);
  }

  static bool is_arrow_next(std::string_view text) {
    text = trimmed(text);
    return text.starts_with("<- ") || text.starts_with("<-\t") || text == "<-" || text.starts_with("←");
  }

  static bool is_ford_line(std::string_view line) { return is_arrow_next(after_name(line).value_or(line)); }

 private:
  /// False at the `%%` before the program's own code.
  bool read_next(PegParser& parser) {
    Cursor& cursor = parser.cursor;
    if (cursor.at("%%")) return false;
    if (starts_ford_rule(cursor, parser.defines_with_equals) || starts_named_rule(cursor, parser.defines_with_equals)) {
      read_rule(parser);
    } else if (cursor.at("%{")) {
      skip_past(cursor, "%}");
    } else if (cursor.at("%import")) {
      throw LocatedError(cursor.here(),
                         "the imports of PackCC are not followed; remove this line, and name that file as well");
    } else if (cursor.take("%") || (rules_.empty() && is_go_declaration(parser))) {
      skip_declaration(cursor);
    } else if (cursor.at("{") && rules_.empty()) {
      take_code(cursor, HostLanguage::LikeC);
    } else if (!cursor.take(";")) {
      cursor.fail("a rule's name and '<-'");
    }
    return true;
  }

  static bool is_go_declaration(PegParser& parser) {
    const std::string_view word = parser.cursor.peek_name();
    parser.double_quotes_ignore_case |= word == "type";
    return word == "package" || word == "import" || word == "type";
  }

  static void skip_declaration(Cursor& cursor) {
    do {
      if (is_one_of(cursor.peek(), "{(")) {
        take_code(cursor, HostLanguage::LikeC);
      } else if (cursor.at("\"")) {
        take_string(cursor, ford_literals);
      } else {
        cursor.take_name("a declaration");
      }
    } while (!cursor.at_end() && (!cursor.starts_line() || cursor.at("{")));
  }

  void read_rule(PegParser& parser) {
    Cursor& cursor = parser.cursor;
    Rule rule{.notation = Notation::Peg, .comment = cursor.leading_comment()};
    cursor.take("~");
    const Span start = cursor.here();
    rule.name = composed(cursor.advance(ford_name_length(cursor)));
    rule.span = cursor.since(start);
    std::vector<std::string> parameters;
    for (bool more = cursor.take("("); more; more = cursor.take(","))
      parameters.push_back(cursor.take_name("a parameter"));
    if (!parameters.empty()) cursor.expect(")");
    if (cursor.at("\"")) take_string(cursor, ford_literals);
    take_arrow(cursor, true);
    rule.body = parser.choice();
    rule.is_entry = rule.name.starts_with('%');
    if (rule.name == "%whitespace") mark_skipped(rule);
    if (parameters.empty()) {
      rules_.push_back(std::move(rule));
    } else {
      macros_.push_back({std::move(rule), std::move(parameters)});
    }
  }

  ReadContext& context_;
  std::vector<Rule> rules_;
  std::vector<Template> macros_;
};

/// In BNF, a line may go on with the terminal `<-`.
bool looks_like_ford(const GrammarText& grammar) {
  const std::string& text = grammar.text();
  if (!contains(text, "<-") && !contains(text, "←")) return false;
  const std::optional<std::size_t> line =
      find_line(text, [](std::string_view own) { return FordReading::is_arrow_next(after_name(own).value_or("")); });
  const bool has_own_arrows = grammar.hint == "peg" && find_line(text, FordReading::is_ford_line);
  constexpr std::size_t deepest_indent = 8;
  return has_own_arrows ||
         (line && *line <= text.find("::=") && text.find_first_not_of(" \t", *line) - *line < deepest_indent);
}

}  // namespace

const Reader ford_reader{
    .recognise = [](const GrammarText& text) { return confidence_in(text, "leg", looks_like_ford(text)); },
    .reads = is_notation<Notation::Peg>,
    .read = [](std::span<const GrammarText* const> texts, ReadContext& context) { FordReading(context).read(texts); },
};

}  // namespace ebnf2svg::exact
