#include <algorithm>
#include <span>
#include <utility>

#include "grammar/text.h"
#include "read/exact/code.h"
#include "read/exact/cursor.h"
#include "read/exact/definitions.h"
#include "read/exact/literals.h"
#include "read/exact/repeats.h"
#include "read/exact/token_names.h"
#include "read/line_heads.h"
#include "read/lines.h"
#include "read/yacc/jison_lexer.h"
#include "read/yacc/symbols.h"
#include "read/yacc/yacc_readers.h"

namespace ebnf2svg::exact {
namespace {

constexpr Layout yacc_layout{.slash_comments = true, .name_signs = ".-"};
constexpr LiteralSyntax yacc_literals{.controls = "abefnrtv",
                                      .octal_codes = OctalCodes::UpToThreeDigits,
                                      .eight_digit_codes = true,
                                      .long_hex_codes = true};

bool is_section_line(std::string_view line) {
  return line.starts_with("%%");
}

/// `name:` or `name[reference]:`
bool starts_yacc_rule(Cursor cursor) {
  if (!cursor.at_name()) return false;
  cursor.advance(cursor.peek_name().size());
  if (cursor.at("[")) take_code(cursor, HostLanguage::BracesOnly);
  return cursor.at(":");
}

class YaccParser {
 public:
  YaccParser(const GrammarText& text, YaccGrammar& grammar, ReadContext& context)
      : cursor_(text, yacc_layout, context.comments),
        grammar_(grammar),
        context_(context),
        in_rules_(!find_line(text.text(), is_section_line)) {}

  void parse() {
    read_each(
        cursor_, context_.diagnostics, [&] { return read_next(); },
        [](Cursor cursor) { return cursor.at("%%") || starts_yacc_rule(cursor); });
  }

 private:
  /// False at the `%%` that ends the rules.
  bool read_next() {
    if (cursor_.at("%%")) {
      if (std::exchange(in_rules_, true)) return false;
      cursor_.advance(2);
    } else if (cursor_.at("%{")) {
      skip_past(cursor_, "%}");
    } else if (at_conditional()) {
      skip_conditional();
    } else if (cursor_.at("%")) {
      read_declaration();
    } else if (!cursor_.take(";")) {
      if (!in_rules_) cursor_.fail("a declaration, or '%%' before the rules");
      read_rule();
    }
    return true;
  }

  bool at_conditional() const {
    const std::string_view word = cursor_.peek_name(1);
    return cursor_.at("#") || (cursor_.at("%") && (word == "ifdef" || word == "ifndef" || word == "if" ||
                                                   word == "else" || word == "endif"));
  }

  void skip_conditional() {
    if (in_rules_ && !std::exchange(has_conditionals_, true))
      context_.diagnostics.push_back(warning_at(
          cursor_.here(), "lines for a preprocessor are passed over, so the rules of all its branches are drawn"));
    cursor_.skip_line();
  }

  void read_declaration() {
    const Span start = cursor_.here();
    const std::string_view word = cursor_.peek_name(1);
    if (word == "lex") return read_lexer(start);
    if (word.empty() && !is_one_of(cursor_.peek(1), "<>2")) cursor_.fail("a declaration or a rule");
    cursor_.advance(1 + std::max<std::size_t>(word.size(), 1));
    if (word == "token" || word == "term") return read_tokens();
    if (word == "left") return read_level(Associativity::Left);
    if (word == "right") return read_level(Associativity::Right);
    if (word == "nonassoc" || word == "binary") return read_level(Associativity::None);
    if (word == "precedence") return read_level(Associativity::Unstated);
    while (word == "start" && at_operand() && cursor_.at_name()) {
      const Expression name = take_reference(cursor_);
      context_.pragmas.start.push_back({*name_in(name), name.span});
    }
    while (at_operand()) skip_operand();
  }

  bool at_operand() const {
    return !cursor_.at_end() && !is_one_of(cursor_.peek(), "%;#") && !starts_yacc_rule(cursor_);
  }

  void skip_operand() {
    if (cursor_.at("{")) {
      take_code(cursor_, HostLanguage::LikeC);
    } else if (is_one_of(cursor_.peek(), "'\"")) {
      take_string(cursor_, yacc_literals);
    } else if (cursor_.at("<")) {
      take_type();
    } else {
      cursor_.advance(std::max<std::size_t>(cursor_.peek_name().size(), 1));
    }
  }

  /// `<std::vector<int>>`
  std::string take_type() {
    const std::string_view rest = cursor_.rest();
    int depth = 0;
    for (std::size_t at = 0; at < rest.size() && rest[at] != '\n'; ++at) {
      depth += static_cast<int>(rest[at] == '<') - static_cast<int>(rest[at] == '>' && rest[at - 1] != '-');
      if (depth == 0) return std::string(cursor_.advance(at + 1));
    }
    throw LocatedError(cursor_.here(), "this type is not closed; expected '>'");
  }

  void skip_number() {
    const std::string_view rest = cursor_.rest();
    if (is_digit(cursor_.peek()))
      cursor_.advance(static_cast<std::size_t>(std::ranges::find_if_not(rest, is_alnum) - rest.begin()));
  }

  void read_tokens() {
    for (std::string type; at_operand(); cursor_.take(",")) {
      if (cursor_.at("<")) {
        type = take_type();
        continue;
      }
      const Expression symbol = take_symbol();
      TokenFacts literal;
      const bool is_named = name_in(symbol) != nullptr && !name_in(symbol)->starts_with('"');
      TokenFacts& token = is_named ? grammar_.token(*name_in(symbol), symbol.span) : literal;
      token.type = type;
      // The token numbered 0 ends the input.
      token.is_class |= cursor_.at("0") && !is_alnum(cursor_.peek(1));
      skip_number();
      const bool is_translated = cursor_.take("_(");
      if (is_named && cursor_.at("\""))
        grammar_.add_alias(token.name, token.alias = take_string(cursor_, yacc_literals));
      if (!is_named && is_translated) take_string(cursor_, yacc_literals);
      if (is_translated) cursor_.expect(")");
      token.is_class |= is_translated;
    }
  }

  void read_level(Associativity associativity) {
    std::vector<Expression> symbols;
    for (; at_operand(); cursor_.take(",")) {
      if (cursor_.at("<")) take_type();
      const Expression& symbol = symbols.emplace_back(take_symbol());
      if (name_in(symbol) != nullptr && !name_in(symbol)->starts_with('"'))
        grammar_.token(*name_in(symbol), symbol.span);
      skip_number();
    }
    grammar_.add_level(associativity, std::move(symbols));
  }

  void read_lexer(Span start) {
    const std::string_view section = cursor_.rest().substr(0, cursor_.rest().find("\n/lex"));
    skip_past(cursor_, "\n/lex");
    for (auto& [name, text] : jison_tokens(section)) {
      if (!is_letter(name.empty() ? ' ' : name[0]) && text == name) continue;
      TokenFacts& token = grammar_.token(name, start);
      token.is_class = !text;
      token.spelling = text;
      grammar_.add_alias(name, name);
    }
    quotes_are_alike_ = true;
  }

  Expression take_symbol() {
    const Span start = cursor_.here();
    if (cursor_.at_name()) return take_reference(cursor_);
    if (cursor_.at("'") && !quotes_are_alike_) return take_literal(cursor_, yacc_literals);
    if (!is_one_of(cursor_.peek(), "'\"")) cursor_.fail("a name or a token in quotes");
    std::string text = '"' + take_string(cursor_, yacc_literals);
    return {Reference{std::move(text)}, cursor_.since(start)};
  }

  void read_rule() {
    if (!starts_yacc_rule(cursor_)) {
      if (cursor_.at_name()) cursor_.take_name();
      cursor_.fail("a rule's name and ':'");
    }
    Rule rule = take_rule_name(cursor_, Cursor(cursor_), Notation::Yacc);
    skip_reference_name();
    cursor_.expect(":");
    do {
      like_.reset();
      rule.body = sequence();
      grammar_.add_production(rule, like_);
      rule.comment.clear();
      if (cursor_.at(")")) cursor_.fail("an item, '|' or ';'");
      while (cursor_.take(";")) continue;
      while (at_conditional()) skip_conditional();
    } while (cursor_.take("|"));
  }

  void skip_reference_name() {
    if (!cursor_.take("[")) return;
    cursor_.take_name();
    cursor_.expect("]");
  }

  Expression sequence() {
    const Span start = cursor_.here();
    std::vector<Expression> items;
    while (!cursor_.at_end() && !is_one_of(cursor_.peek(), "|;)") && !starts_yacc_rule(cursor_)) {
      if (at_conditional()) {
        skip_conditional();
      } else if (cursor_.at("%?")) {
        const Span sign = cursor_.here();
        cursor_.advance(2);
        items.push_back(predicate(take_action(), true, sign));
      } else if (!skip_action() && !take_directive()) {
        if (cursor_.at("%")) break;
        items.push_back(item());
      }
    }
    return sequence_of(std::move(items), cursor_.since(start));
  }

  std::string_view take_action() {
    if (!cursor_.at("{")) cursor_.fail("'{'");
    return take_code(cursor_, HostLanguage::LikeC);
  }

  bool skip_action() {
    if (cursor_.at("->")) {
      cursor_.skip_line();
    } else if (cursor_.at("%{")) {
      skip_past(cursor_, "%}");
    } else if (is_one_of(cursor_.peek(), "{<=")) {
      if (cursor_.at("<")) take_type();
      cursor_.take("=");
      take_action();
      skip_reference_name();
    } else {
      return false;
    }
    return true;
  }

  bool take_directive() {
    const std::string_view word = cursor_.at("%") ? cursor_.peek_name(1) : "";
    if (!is_among(word, "empty epsilon prec dprec merge expect expect-rr")) return false;
    cursor_.advance(1 + word.size());
    if (word == "prec") like_ = take_symbol();
    if (word == "merge" && cursor_.at("<")) take_type();
    skip_number();
    return true;
  }

  /// Jison has groups and suffixes too.
  Expression item() {
    const Span start = cursor_.here();
    const auto group = [&] {
      std::vector<Expression> ways;
      do {
        ways.push_back(sequence());
      } while (cursor_.take("|"));
      cursor_.expect(")");
      return alternatives_of(std::move(ways), cursor_.since(start));
    };
    if (!cursor_.at_name() && !is_one_of(cursor_.peek(), "('\"")) cursor_.fail("an item, '|' or ';'");
    Expression symbol = with_suffix(cursor_, cursor_.take("(") ? cursor_.nested(group) : take_symbol());
    skip_reference_name();
    return symbol;
  }

  Cursor cursor_;
  YaccGrammar& grammar_;
  ReadContext& context_;
  bool in_rules_;  ///< A part of a grammar may have no `%%`.
  bool has_conditionals_ = false;
  bool quotes_are_alike_ = false;  ///< In Jison, `'NUMBER'` and `NUMBER` are one token.
  std::optional<Expression> like_;
};

bool looks_like_yacc(const GrammarText& grammar) {
  const std::string_view text = grammar.text();
  // Generators of PEG parsers have borrowed these signs.
  if (!contains(text, "%") || grammar.hint == "leg" || grammar.hint == "peg") return false;
  if (find_line(text, [](std::string_view line) {
        return line == "%{" || line == "%lex" || line.starts_with("%token ") || line.starts_with("%union");
      }))
    return true;
  const std::optional<std::size_t> section = find_line(text, [](std::string_view line) { return line == "%%"; });
  if (!section) return false;
  const std::vector<LineHead> heads = line_heads(text.substr(*section, 4096));
  return heads.empty() || heads[0].symbol == DefiningSymbol::Colon;
}

void read_yacc(std::span<const GrammarText* const> texts, ReadContext& context) {
  YaccGrammar grammar(Notation::Yacc);
  for (const GrammarText* text : texts) YaccParser(*text, grammar, context).parse();
  std::move(grammar).finish(*texts[0], context);
}

}  // namespace

const Reader yacc_reader{
    .recognise =
        [](const GrammarText& text) {
          return confidence_in_colon_rules(text, "y yy ypp yxx jison", looks_like_yacc(text));
        },
    .reads = is_notation<Notation::Yacc>,
    .read = read_yacc,
};

}  // namespace ebnf2svg::exact
