#include "read/antlr/antlr_body.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "grammar/text.h"
#include "read/exact/code.h"
#include "read/exact/definitions.h"
#include "read/exact/literals.h"
#include "read/exact/repeats.h"

namespace ebnf2svg::exact {
namespace {

constexpr LiteralSyntax antlr_literals{.caret_negates = false};

Mention take_option_value(Cursor& cursor) {
  const Span start = cursor.here();
  if (cursor.at("{")) return {std::string(take_code(cursor, HostLanguage::LikeC)), start};
  if (is_one_of(cursor.peek(), "'\"")) return {take_string(cursor, antlr_literals), start};
  if (is_digit(cursor.peek())) return {std::to_string(cursor.take_number()), start};
  std::string name = cursor.take_name("an option's value");
  while (is_one_of(cursor.peek(), "./")) {
    name += cursor.advance(1);
    name += cursor.advance(cursor.peek_name().size());
  }
  return {name, cursor.since(start)};
}

class BodyParser {
 public:
  BodyParser(Cursor& cursor, Rule& rule) : cursor_(cursor), rule_(rule), is_lexical_(rule.kind == RuleKind::Token) {}

  void read() {
    const Span start = cursor_.here();
    std::vector<Expression> ways;
    std::vector<bool> right_associative;
    std::vector<std::vector<Command>> commands;
    do {
      is_right_associative_ = false;
      ways.push_back(alternative());
      right_associative.push_back(is_right_associative_);
      commands.push_back(take_commands());
      if (cursor_.take("#")) cursor_.take_name("a label");
    } while (cursor_.take("|"));
    if (!cursor_.at(";")) cursor_.fail("an item, '|' or ';'");
    if (!is_lexical_) add_precedence(ways, right_associative);
    rule_.body = alternatives_of(std::move(ways), cursor_.since(start));
    apply_commands(commands);
  }

 private:
  using Command = std::pair<std::string, std::string>;

  /// In a rule that starts with itself, an earlier alternative binds more tightly.
  void add_precedence(std::vector<Expression>& ways, const std::vector<bool>& right_associative) const {
    const auto starts_with_self = [&](const Expression& way) {
      return way.items().size() > 1 && is_call_of(way.items()[0], rule_.name);
    };
    if (std::ranges::none_of(ways, starts_with_self)) return;
    for (std::size_t i = 0; i < ways.size(); ++i) {
      auto* sequence = std::get_if<Sequence>(&ways[i].form);
      const auto level = static_cast<int>(ways.size() - i);
      if (sequence != nullptr && !ways[i].is_empty() &&
          (starts_with_self(ways[i]) || is_call_of(ways[i].parts.back(), rule_.name)))
        sequence->precedence = {.level = level, .operand = right_associative[i] ? level - 1 : level};
    }
  }

  std::vector<Command> take_commands() {
    std::vector<Command> commands;
    if (cursor_.at("->") && !is_lexical_)
      throw LocatedError(cursor_.here(), "this is a rewrite of ANTLR 3, and ebnf2svg reads ANTLR 4");
    for (bool more = cursor_.take("->"); more; more = cursor_.take(",")) {
      Command& command = commands.emplace_back(cursor_.take_name("a lexer command"), "");
      if (!cursor_.take("(")) continue;
      command.second = take_option_value(cursor_).name;
      cursor_.expect(")");
    }
    return commands;
  }

  static std::string note_for(const Command& command) {
    const auto& [name, argument] = command;
    if (name == "skip" || name == "channel") return std::string(skipped_note);
    if (name == "more") return "the token goes on after this";
    if (name == "type") return "counts as " + argument;
    if (name == "popMode") return "returns to the mode before";
    return name == "mode" || name == "pushMode" ? std::string(enters_mode) + argument : name;
  }

  void apply_commands(const std::vector<std::vector<Command>>& by_way) {
    // ANTLR allows commands only in a rule with one outermost alternative.
    for (const std::vector<Command>& commands : by_way) {
      for (const Command& command : commands) {
        const auto& [name, argument] = command;
        if (name == "channel" && (argument == "DEFAULT_TOKEN_CHANNEL" || argument == "0")) continue;
        if (name == "skip" || name == "channel") rule_.kind = RuleKind::Skipped;
        if (name == "type") rule_.given_as = argument;
        rule_.is_partial |= name == "more";
        if (const std::string note = note_for(command); std::ranges::count(rule_.notes, note) == 0)
          rule_.notes.push_back(note);
      }
    }
  }

  Expression alternative() {
    const Span start = cursor_.here();
    std::vector<Expression> items;
    for (skip_element_options(); !cursor_.at_end() && !is_one_of(cursor_.peek(), "|);#") && !cursor_.at("->");)
      items.push_back(element());
    return sequence_of(std::move(items), cursor_.since(start));
  }

  void skip_element_options() {
    if (!cursor_.take("<")) return;
    do {
      const std::string name = take_option_value(cursor_).name;
      if (cursor_.take("=")) is_right_associative_ |= take_option_value(cursor_).name == "right" && name == "assoc";
    } while (cursor_.take(","));
    cursor_.expect(">");
  }

  Expression element() {
    const Span start = cursor_.here();
    if (cursor_.at("{")) {
      const std::string_view code = take_code(cursor_, HostLanguage::LikeC);
      const bool is_predicate = cursor_.take("?");
      skip_element_options();
      return is_predicate ? predicate(code, true, cursor_.since(start)) : Expression{Sequence{}, start};
    }
    if (Cursor ahead = cursor_; ahead.at_name()) {
      ahead.take_name();
      if (ahead.at(":") && cursor_.starts_line())
        throw LocatedError(start, fmt::format("expected ';' at the end of '{}', before this rule", rule_.name));
      if (!ahead.at("=>") && (ahead.take("=") || ahead.take("+="))) cursor_ = ahead;
    }
    return with_suffix(cursor_, atom(), /*may_be_lazy=*/true);
  }

  Expression atom() {
    Expression item = primary();
    skip_element_options();
    if (is_one_of(cursor_.peek(), "^!") || cursor_.at("=>"))
      throw LocatedError(cursor_.here(), "this is an operator of ANTLR 3, and ebnf2svg reads ANTLR 4");
    return item;
  }

  Expression primary() {
    const Span start = cursor_.here();
    if (cursor_.at("(")) return cursor_.nested([&] { return block(); });
    if (cursor_.at("'")) return take_literal_or_range(cursor_, antlr_literals);
    if (cursor_.at("[") && is_lexical_) return take_class(cursor_, antlr_literals);
    if (cursor_.take(".")) return anything(cursor_.since(start));
    if (cursor_.take("~")) return all_but(cursor_.nested([&] { return primary(); }), start);
    if (!cursor_.at_name()) cursor_.fail("an item, '|' or ';'");
    Expression reference = take_reference(cursor_);
    if (cursor_.at("[") && !is_lexical_) take_code(cursor_, HostLanguage::LikeC);
    return reference;
  }

  Expression block() {
    const Span start = cursor_.here();
    cursor_.expect("(");
    if (Cursor ahead = cursor_; ahead.at("@") || ahead.at(":") || (ahead.take_word("options") && ahead.at("{"))) {
      take_options_and_actions(cursor_);
      cursor_.expect(":");
    }
    std::vector<Expression> ways;
    do {
      ways.push_back(alternative());
    } while (cursor_.take("|"));
    cursor_.expect(")");
    return alternatives_of(std::move(ways), cursor_.since(start));
  }

  Expression anything(Span span) const {
    return is_lexical_ ? any_character(span) : Expression{Prose{"any token"}, span};
  }

  Expression all_but(Expression excluded, Span start) const {
    const Span span = cursor_.since(start);
    if (const auto* set = excluded.as<CharacterSet>();
        set != nullptr && set->written.starts_with('[') && !set->written.starts_with("[^")) {
      return {set_written("[^" + set->written.substr(1), set->ranges.empty() ? Ranges() : complement(set->ranges)),
              span};
    }
    if (const auto characters = is_lexical_ ? characters_of(excluded) : std::nullopt) {
      return {class_of_ranges(*characters, true), span};
    }
    return {Exception{}, span, {anything(span), std::move(excluded)}};
  }

  Cursor& cursor_;
  Rule& rule_;
  bool is_lexical_;
  bool is_right_associative_ = false;
};

}  // namespace

AntlrOptions take_options_and_actions(Cursor& cursor) {
  AntlrOptions options;
  while (true) {
    if (cursor.take("@")) {
      do {
        cursor.take_name("an action's name");
      } while (cursor.take("::"));
      if (!cursor.at("{")) cursor.fail("'{'");
      take_code(cursor, HostLanguage::LikeC);
      continue;
    }
    Cursor ahead = cursor;
    if (!ahead.take_word("options") || !ahead.take("{")) return options;
    for (cursor = ahead; !cursor.take("}"); cursor.expect(";")) {
      const std::string name = cursor.take_name("an option's name or '}'");
      cursor.expect("=");
      options[name] = take_option_value(cursor);
    }
  }
}

void read_antlr_body(Cursor& cursor, Rule& rule) {
  BodyParser(cursor, rule).read();
}

}  // namespace ebnf2svg::exact
