#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "grammar/text.h"
#include "read/exact/code.h"
#include "read/exact/cursor.h"
#include "read/exact/definitions.h"
#include "read/exact/token_names.h"
#include "read/lines.h"
#include "read/yacc/lemon_conditions.h"
#include "read/yacc/symbols.h"
#include "read/yacc/yacc_readers.h"

namespace ebnf2svg::exact {
namespace {

constexpr Layout lemon_layout{.slash_comments = true};

void skip_label(Cursor& cursor) {
  if (!cursor.take("(")) return;
  cursor.take_name("a label");
  cursor.expect(")");
}

bool starts_lemon_rule(Cursor cursor) {
  cursor.take_name();
  skip_label(cursor);
  return cursor.at("::=");
}

class LemonParser {
 public:
  LemonParser(const GrammarText& text, YaccGrammar& grammar, ReadContext& context)
      : code_(without_conditions(text, context)),
        cursor_(text, code_, lemon_layout, context.comments),
        grammar_(grammar),
        context_(context) {}

  void parse() {
    const auto read_next = [&] {
      cursor_.take("%") ? read_declaration() : read_production();
      return true;
    };
    read_each(cursor_, context_.diagnostics, read_next, starts_lemon_rule);
  }

 private:
  /// Up to and with the period.
  std::vector<Expression> take_tokens() {
    std::vector<Expression> tokens;
    while (!cursor_.take(".")) {
      if (!cursor_.take("|")) cursor_.take("/");
      if (!cursor_.at_name()) cursor_.fail("a token or '.'");
      tokens.push_back(take_reference(cursor_));
    }
    return tokens;
  }

  void read_declaration() {
    const std::string word = cursor_.take_name("a declaration");
    if (word == "left") return grammar_.add_level(Associativity::Left, take_tokens());
    if (word == "right") return grammar_.add_level(Associativity::Right, take_tokens());
    if (word == "nonassoc") return grammar_.add_level(Associativity::None, take_tokens());
    if (word == "token_class") return read_token_class();
    if (word == "token" || word == "fallback" || word == "wildcard") return read_tokens(word);
    if (word == "type" || word == "destructor") cursor_.take_name();
    const Span start = cursor_.here();
    if (cursor_.at("{")) {
      take_code(cursor_, HostLanguage::LikeC);
    } else if (cursor_.at("\"")) {
      take_string(cursor_, {});
    } else if (is_digit(cursor_.peek())) {
      cursor_.take_number();
    } else if (const std::string name = cursor_.take_name("a name or code in braces"); word == "start_symbol") {
      context_.pragmas.start.push_back({name, cursor_.since(start)});
    }
  }

  /// The keywords after `%fallback ID` may serve as an `ID`.
  void read_tokens(std::string_view declaration) {
    for (bool is_first = true; const Expression& symbol : take_tokens()) {
      TokenFacts& token = grammar_.token(*name_in(symbol), symbol.span);
      if (declaration != "token") (is_first ? token.is_class : token.is_keyword) = true;
      is_first = false;
    }
  }

  void read_token_class() {
    Rule rule = take_rule_name(cursor_, Cursor(cursor_), Notation::Lemon);
    if (cursor_.at(".")) cursor_.fail("a token");
    for (Expression& token : take_tokens()) {
      rule.body = std::move(token);
      classes_.push_back(rule);
    }
    if (has_productions_) add_classes();
  }

  /// The first rule is the start, and so must not be a class.
  void add_classes() {
    for (Rule& rule : std::exchange(classes_, {})) grammar_.add_production(std::move(rule), std::nullopt);
  }

  void read_production() {
    if (!cursor_.at_name()) cursor_.fail("a rule or a declaration");
    Rule rule = take_rule_name(cursor_, Cursor(cursor_), Notation::Lemon);
    skip_label(cursor_);
    cursor_.expect("::=");
    const Span start = cursor_.here();
    std::vector<Expression> items;
    while (!cursor_.at(".")) items.push_back(symbol());
    rule.body = sequence_of(std::move(items), cursor_.since(start));
    cursor_.expect(".");
    std::optional<Expression> like;
    while (is_one_of(cursor_.peek(), "[{")) {
      if (cursor_.take("[")) {
        like = take_reference(cursor_);
        cursor_.expect("]");
      } else {
        take_code(cursor_, HostLanguage::LikeC);
      }
    }
    grammar_.add_production(std::move(rule), std::move(like));
    has_productions_ = true;
    add_classes();
  }

  /// `A|B` is one symbol.
  Expression symbol() {
    const Span start = cursor_.here();
    std::vector<Expression> ways;
    do {
      if (!cursor_.at_name()) cursor_.fail("a symbol or '.'");
      ways.push_back(take_reference(cursor_));
      skip_label(cursor_);
    } while (cursor_.take("|") || cursor_.take("/"));
    for (const Expression& way : ways) {
      if (ways.size() > 1 && !starts_with_capital(*name_in(way)))
        throw LocatedError(way.span, fmt::format("in Lemon, '|' joins only tokens, and '{}' is none", *name_in(way)));
    }
    return alternatives_of(std::move(ways), cursor_.since(start));
  }

  std::string code_;
  Cursor cursor_;
  YaccGrammar& grammar_;
  ReadContext& context_;
  std::vector<Rule> classes_;
  bool has_productions_ = false;
};

bool is_lemon_declaration(std::string_view line) {
  if (!line.starts_with('%')) return false;
  const std::string_view word = line.substr(1, line.find_first_of(" \t{") - 1);
  const bool lists_tokens =
      (word == "left" || word == "right" || word == "nonassoc" || word == "token") && line.ends_with('.');
  return lists_tokens || (word == "type" && contains(line, "{")) ||
         std::ranges::count(
             words_of(
                 "include name token_type token_prefix token_class extra_argument syntax_error start_symbol fallback"),
             word) > 0;
}

Confidence recognise_lemon(const GrammarText& text) {
  const auto is_rule = [](std::string_view line) {
    const std::optional<std::string_view> after = after_name(line);
    return after && (after->starts_with("::=") || (after->starts_with('(') && contains(*after, "::=")));
  };
  if (!contains(text.text(), "::=") || !find_line(text.text(), is_rule)) return confidence_in(text, "lemon", false);
  if (find_line(text.text(), [](std::string_view line) { return line == "%%"; })) return Confidence::None;
  const Confidence confidence =
      confidence_in(text, "y yy lemon", find_line(text.text(), is_lemon_declaration).has_value());
  // Yacc has the same extension and some of the same declarations, but no such rules.
  return confidence == Confidence::None ? confidence : Confidence::Certain;
}

void read_lemon(std::span<const GrammarText* const> texts, ReadContext& context) {
  YaccGrammar grammar(Notation::Lemon);
  for (const GrammarText* text : texts) LemonParser(*text, grammar, context).parse();
  std::move(grammar).finish(*texts[0], context);
}

}  // namespace

const Reader lemon_reader{.recognise = recognise_lemon, .reads = is_notation<Notation::Lemon>, .read = read_lemon};

}  // namespace ebnf2svg::exact
