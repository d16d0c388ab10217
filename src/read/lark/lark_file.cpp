#include "read/lark/lark_file.h"

#include <algorithm>

#include "grammar/text.h"
#include "read/exact/cursor.h"
#include "read/exact/definitions.h"
#include "read/exact/literals.h"
#include "read/exact/regex.h"
#include "read/exact/repeats.h"

namespace ebnf2svg::exact {
namespace {

constexpr Layout lark_layout{.slash_comments = true, .hash_comments = true, .joins_lines = true};
constexpr LiteralSyntax lark_literals{
    .controls = "fnrt", .octal_codes = OctalCodes::None, .eight_digit_codes = true, .keeps_unknown_escapes = true};

class LarkParser {
 public:
  LarkParser(const GrammarText& text, ReadContext& context)
      : cursor_(text, lark_layout, context.comments), context_(context) {}

  LarkFile parse() && {
    const auto read_line = [&] {
      cursor_.at("%") ? read_statement() : file_.definitions.push_back(definition(Cursor(cursor_)));
      if (!at_line_end()) cursor_.fail("an item, '|' or the end of the line");
      return true;
    };
    read_each(cursor_, context_.diagnostics, read_line, [](const Cursor& cursor) { return !cursor.at("|"); });
    return std::move(file_);
  }

 private:
  bool at_line_end() const { return cursor_.at_end() || cursor_.starts_line(); }

  Mention take_mention() {
    const Expression reference = take_reference(cursor_);
    return {*name_in(reference), reference.span};
  }

  void read_statement() {
    const Cursor head = cursor_;
    cursor_.expect("%");
    if (cursor_.take_word("ignore")) return file_.ignored.push_back(expansions());
    if (cursor_.take_word("import")) return file_.imports.push_back(import());
    if (cursor_.take_word("override")) return file_.overrides.push_back(definition(head));
    if (cursor_.take_word("extend")) return file_.extensions.push_back(definition(head));
    if (!cursor_.take_word("declare")) cursor_.fail("ignore, import, declare, override or extend after '%'");
    while (!at_line_end()) file_.declared.push_back(take_mention());
  }

  LarkImport import() {
    LarkImport import{.span = cursor_.here()};
    import.is_relative = cursor_.take(".");
    std::vector<std::string> path;
    Mention last = take_mention();
    for (; cursor_.take("."); last = take_mention()) path.push_back(last.name);
    if (cursor_.take("(")) {
      path.push_back(last.name);
      do {
        last = take_mention();
        import.names.emplace_back(last, last.name);
      } while (cursor_.take(","));
      cursor_.expect(")");
    } else {
      if (path.empty()) cursor_.fail("'.' and the name to import");
      import.names.emplace_back(last, cursor_.take("->") ? cursor_.take_name() : last.name);
    }
    import.module = joined(path, ".");
    return import;
  }

  Template definition(const Cursor& head) {
    // They shape the tree, and not the language.
    while (is_one_of(cursor_.peek(), "?!")) cursor_.advance(1);
    Template defined{take_rule_name(cursor_, head, Notation::Lark)};
    if (in_capitals(defined.rule.name)) defined.rule.kind = RuleKind::Token;
    for (bool more = cursor_.take("{"); more; more = cursor_.take(","))
      defined.parameters.push_back(cursor_.take_name("a parameter"));
    if (!defined.parameters.empty()) cursor_.expect("}");
    if (cursor_.take(".")) {
      if (!cursor_.take("-")) cursor_.take("+");
      cursor_.take_number();
    }
    cursor_.expect(":");
    defined.rule.body = expansions();
    return defined;
  }

  Expression expansions() {
    const Span start = cursor_.here();
    std::vector<Expression> ways;
    do {
      const Span way_start = cursor_.here();
      std::vector<Expression> items;
      while (!at_line_end() && !is_one_of(cursor_.peek(), "|)]") && !cursor_.at("->")) items.push_back(item());
      ways.push_back(sequence_of(std::move(items), cursor_.since(way_start)));
      if (cursor_.take("->")) cursor_.take_name("an alias");
    } while (cursor_.take("|"));
    return alternatives_of(std::move(ways), cursor_.since(start));
  }

  Expression item() {
    Expression atom = this->atom();
    if (at_line_end()) return atom;
    if (!cursor_.take("~")) return with_suffix(cursor_, std::move(atom));
    Count count{.least = cursor_.take_number()};
    count.most = cursor_.take("..") ? cursor_.take_number() : count.least;
    const Span span = cursor_.since(atom.span);
    return repeated(std::move(atom), count, span);
  }

  Expression atom() {
    const Span start = cursor_.here();
    const char open = cursor_.peek();
    if (!is_one_of(open, "([")) return value();
    cursor_.advance(1);
    Expression inner = cursor_.nested([&] { return expansions(); });
    cursor_.expect(open == '(' ? ")" : "]");
    return open == '(' ? inner : around(Option{}, std::move(inner), cursor_.since(start));
  }

  Expression value() {
    if (cursor_.at("/")) return pattern();
    if (cursor_.at("\"")) {
      Expression literal = take_literal_or_range(cursor_, lark_literals);
      if (cursor_.is_attached() && cursor_.take("i")) ignore_case(literal);
      return literal;
    }
    if (!cursor_.at_name()) cursor_.fail("an item, '|' or the end of the line");
    Expression call = take_reference(cursor_);
    for (bool more = cursor_.take("{"); more; more = cursor_.take(","))
      call.parts.push_back(cursor_.nested([&] { return value(); }));
    if (!call.parts.empty()) cursor_.expect("}");
    return call;
  }

  Expression pattern() {
    const Span start = cursor_.here();
    const std::string_view rest = cursor_.rest();
    std::size_t close = 1;
    while (close < rest.size() && rest[close] != '/') close += rest[close] == '\\' ? 2 : 1;
    const std::size_t end =
        close < rest.size() ? std::min(rest.find_first_not_of("imslux", close + 1), rest.size()) : 0;
    const Regex regex =
        end == 0 ? Regex()
                 : Regex{std::string(rest.substr(1, close - 1)), std::string(rest.substr(close + 1, end - close - 1))};
    if (end == 0 || (contains(regex.source, "\n") && !contains(regex.flags, "x")))
      throw LocatedError(start, "this regular expression is not closed; expected '/'");
    cursor_.advance(end);
    return expression_of(regex, cursor_.since(start));
  }

  Cursor cursor_;
  ReadContext& context_;
  LarkFile file_;
};

}  // namespace

LarkFile parse_lark(const GrammarText& text, ReadContext& context) {
  return LarkParser(text, context).parse();
}

}  // namespace ebnf2svg::exact
