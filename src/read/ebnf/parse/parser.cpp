#include "read/ebnf/parse/parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "grammar/limits.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "read/ebnf/constructs/relations.h"
#include "read/ebnf/outline/comments.h"
#include "read/ebnf/outline/mistakes.h"
#include "read/ebnf/parse/informal_items.h"
#include "read/ebnf/parse/ranges.h"
#include "read/ebnf/parse/references.h"
#include "read/ebnf/parse/repeats.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {
namespace {

/// Ends the rule at once, where other mistakes let the parser go on.
struct TooDeep : LocatedError {
  explicit TooDeep(Span span)
      : LocatedError(span, fmt::format("nesting is deeper than the limit of {} levels", limits::nesting)) {}
};

constexpr std::string_view an_item = "a name, a terminal or an opening bracket";

Expression gathered(Expression::Form form, Span span, std::vector<Expression> parts) {
  if (parts.size() == 1) return std::move(parts[0]);
  if (!parts.empty()) span = covering(parts.front().span, parts.back().span);
  return {std::move(form), span, std::move(parts)};
}

class Parser {
 public:
  Parser(RuleContext& context, const LeadingBars& leading_bars)
      : context_(context), cursor_(context.cursor), file_(context.file), leading_bars_(leading_bars) {}

  Expression body() {
    Expression body = alternatives();
    const Token& relations = cursor_.take();
    if (!cursor_.done()) report(unexpected_here("the end of the rule"));
    if (relations.is(Lexeme::Relations)) file_.account_for(file_.span_of(relations));
    if (file_.has(Feature::Counters)) {
      const std::string_view text = relations.is(Lexeme::Relations) ? file_.text_of(relations).substr(1) : "";
      if (std::string note = apply_relations(body, text, file_.span_of(relations)); !note.empty())
        context_.rule.notes.push_back(std::move(note));
    }
    return body;
  }

 private:
  Span here() const { return file_.span_of(cursor_.peek()); }
  Span since(Span start) const { return covering(start, file_.span_of(cursor_.previous())); }

  LocatedError unexpected_here(std::string_view expected) const {
    file_.note_misplaced_sign();
    if (cursor_.done()) return {here(), fmt::format("expected {}, found the end of the rule", expected)};
    const Token& blamed =
        cursor_.at(Lexeme::UnclosedQuote) ? blamed_quote(cursor_.all(), cursor_.index()) : cursor_.peek();
    return {file_.span_of(blamed), unexpected(cursor_.peek(), expected, file_)};
  }

  /// A second error on one line is nearly always an echo of the first.
  void report(const LocatedError& error) {
    const Span span = *error.diagnostic().span;
    if (span.begin < quiet_until_) return;
    file_.error(span, error.what());
    quiet_until_ = std::min(file_.text().find('\n', span.begin), file_.text().size()) + 1;
  }

  Expression alternatives() {
    std::vector<Expression> parts;
    if (cursor_.at(Lexeme::OneOf)) return word_list();
    if (cursor_.at(Lexeme::Bar) && leading_bars_.is_layout(context_)) cursor_.take();
    do {
      if (!parts.empty() && cursor_.at(Lexeme::Ellipsis) &&
          (cursor_.peek(1).is(Lexeme::Bar) || cursor_.peek(1).is_item())) {
        elided_range(parts);
      } else {
        parts.push_back(sequence());
      }
    } while (cursor_.accept(Lexeme::Bar));
    return gathered(Alternatives{}, here(), std::move(parts));
  }

  /// `one of a b c`
  Expression word_list() {
    cursor_.take();
    std::vector<Expression> words;
    while (!cursor_.done()) {
      if (!cursor_.peek().is_item()) throw unexpected_here("a terminal");
      words.push_back(parse_item(context_));
    }
    if (words.empty()) throw unexpected_here("terminals after 'one of'");
    return gathered(Alternatives{}, here(), std::move(words));
  }

  /// `"a" | "b" | ... | "y" | "z"`: the ellipsis takes in the neighbours that run up to it and on from it.
  void elided_range(std::vector<Expression>& parts) {
    const Span ellipsis = here();
    file_.use(Feature::Ranges, ellipsis);
    cursor_.take();
    cursor_.accept(Lexeme::Bar);
    Expression last = sequence();
    // Prose may follow the range's end, as in `"Z" and any other capital`.
    std::vector<Expression> after;
    if (last.as<Sequence>() != nullptr && last.parts.size() == 2 && last.parts[1].as<Prose>() != nullptr) {
      after.push_back(std::move(last.parts[1]));
      last = Expression(std::move(last.parts[0]));
    }
    while (at_next_character(last, context_)) {
      cursor_.take();
      last = sequence();
    }
    try {
      fill_ellipsis(parts, ellipsis, last, context_);
      std::ranges::move(after, std::back_inserter(parts));
    } catch (const LocatedError& error) {
      report(error);
    }
  }

  bool at_sequence_end() const {
    if (cursor_.done() || cursor_.at(Lexeme::Bar) || cursor_.at(Lexeme::Relations)) return true;
    return cursor_.peek().closes() && !open_.empty();
  }

  Expression sequence() {
    const Span start = here();
    std::vector<Expression> parts;
    while (!at_sequence_end()) {
      const std::size_t before = cursor_.index();
      try {
        next_in_sequence(parts);
      } catch (const TooDeep&) {
        throw;
      } catch (const LocatedError& error) {
        report(error);
        if (cursor_.index() == before) cursor_.take();
      }
    }
    if (parts.empty() && !cursor_.previous().ends_item()) {
      if (auto prose = parse_describing_comment(context_)) return std::move(*prose);
      empty_sequence(start);
    }
    return gathered(Sequence{}, start, std::move(parts));
  }

  /// Nothing at all is valid in many places where it is more often a mistake.
  void empty_sequence(Span place) {
    file_.use(Feature::EmptySequences, place);
    const Token& before = cursor_.previous();
    const Tokens comments = comments_between(context_.comments, before.end,
                                             cursor_.done() ? std::numeric_limits<std::uint32_t>::max() : place.begin);
    if (file_.strict() ||
        std::ranges::any_of(comments, [&](const Token& comment) { return says_empty(file_.text_of(comment)); }))
      return;
    const bool after_bar = before.is(Lexeme::Bar) && before.feature != Feature::RepeatedSymbols;
    if (after_bar && cursor_.at(Lexeme::Bar)) {
      file_.warn_once(place, "there is nothing between these two bars, which is read as an empty alternative");
    } else if (after_bar && cursor_.done() && open_.empty() && !file_.traits().allows_empty_anywhere) {
      file_.warn_once(file_.span_of(before), "a '|' at the end of a rule is read as an empty alternative");
    } else if (before.is_any(Lexeme::OpenOption, Lexeme::OpenRepeat) && cursor_.peek().closes()) {
      file_.warn(file_.span_of(before),
                 "these brackets hold nothing, and are read as the empty sequence; if they are terminals, quote them");
    } else if (before.is(Lexeme::Defines) && cursor_.peek().feature == Feature::RepeatedSymbols &&
               before.feature != Feature::Arrow) {
      file_.warn(place, "there is nothing before this second defining symbol, which is read as an empty alternative");
    }
  }

  void next_in_sequence(std::vector<Expression>& parts) {
    if (cursor_.at(Lexeme::Remark)) return remark(parts);
    if (cursor_.at(Lexeme::Comma) && file_.has(Feature::Commas)) return comma();
    const Token& first = cursor_.peek();
    const Token& before = cursor_.previous();
    const bool may_start = first.starts_item() || first.is(Lexeme::Number) || first.is(Lexeme::Star) ||
                           first.is_any(Lexeme::Ampersand, Lexeme::UnclosedName, Lexeme::Not) ||
                           (first.is(Lexeme::Ellipsis) && parts.empty());
    if (!may_start && !parts.empty() && !before.is(Lexeme::Comma)) throw unexpected_here(what_may_follow());
    parts.push_back(term());
    if (parts.size() == 1 || before.is(Lexeme::Comma) || parts[parts.size() - 2].as<SideCondition>() != nullptr) return;
    if (file_.dialect().uses_commas && before.ends_item() && first.begin >= quiet_until_ && !line_has_open_quote()) {
      file_.tolerate(first, "expected ',' before this item; it is read as following the one before");
    } else if (!file_.dialect().uses_commas) {
      file_.use(Feature::Juxtaposition, file_.span_of(first));
    }
  }

  bool line_has_open_quote() const {
    constexpr std::size_t far_enough = 64;
    for (std::size_t i = 0; i < far_enough && !cursor_.peek(i).starts_line; ++i) {
      if (cursor_.peek(i).is(Lexeme::UnclosedQuote)) return true;
    }
    return false;
  }

  std::string what_may_follow() const {
    return fmt::format("{}, '{}' or {}", file_.dialect().uses_commas ? "','" : "another item",
                       file_.traits().spelling.bar, open_.empty() ? "the end of the rule" : "a closing bracket");
  }

  void comma() {
    const Token& before = cursor_.previous();
    const Token& token = cursor_.take();
    file_.use(Feature::Commas, file_.span_of(token));
    if (file_.strict() || before.is_mistake()) return;
    if (cursor_.at(Lexeme::Bar)) {
      file_.tolerate(token, "nothing follows this ','; the alternative ends here");
    } else if (at_sequence_end() || !(before.ends_item() || before.is_any(Lexeme::Minus, Lexeme::Number)) ||
               cursor_.at(Lexeme::Comma)) {
      file_.tolerate(token, "this ',' separates nothing and is not drawn; if it is a terminal, quote it");
    } else if (!file_.dialect().uses_commas) {
      file_.warn_once(file_.span_of(token),
                      "a ',' is read as separating items and is not drawn; if it is a terminal, quote it");
    }
  }

  /// `!! prose` is all that some rules say; after items it only comments on them, as a constraint does.
  void remark(std::vector<Expression>& parts) {
    const Span span = here();
    const std::string_view text = file_.text_of(cursor_.take());
    file_.account_for(span);
    const bool bangs = text.starts_with("!!");
    std::string words = single_spaced(bangs ? text.substr(2) : text.substr(1, text.size() - 2));
    if (bangs && parts.empty()) {
      parts.push_back({Prose{std::move(words)}, span});
    } else {
      context_.rule.notes.push_back(std::move(words));
    }
  }

  Expression term() {
    const Span start = here();
    Expression base = factor();
    if (!cursor_.at(Lexeme::Minus) || !file_.has(Feature::Exceptions)) return base;
    std::vector<Expression> excluded;
    bool follows_words = false;
    while (cursor_.at(Lexeme::Minus)) {
      const Token& minus = cursor_.take();
      file_.use(Feature::Exceptions, file_.span_of(minus));
      if (!excluded.empty() && file_.strict())
        file_.error(minus, "expected parentheses round the first of two exceptions");
      const bool item_follows = cursor_.peek().starts_item() || cursor_.peek().is_any(Lexeme::Number, Lexeme::Not);
      const bool ends_braces = minus.attached && !cursor_.peek().attached && !file_.dialect().uses_commas &&
                               base.as<Repetition>() != nullptr;
      if (!item_follows && !file_.traits().has_iso_exceptions) throw unexpected_here("what to exclude after '-'");
      const bool joins_words = minus.attached && cursor_.peek().attached;
      excluded.push_back(item_follows && !ends_braces ? factor() : Expression{Sequence{}, file_.span_of(minus)});
      if (file_.strict()) continue;
      // In `c but not "a" - "f"` the range is what is excluded.
      const bool may_end_range = std::exchange(follows_words, !minus.is_hyphen());
      if (auto range = may_end_range ? hyphen_range(excluded[excluded.size() - 2], minus, excluded.back(), file_)
                                     : std::nullopt) {
        excluded.pop_back();
        excluded.back() = std::move(*range);
        continue;
      }
      if (excluded.size() > 1) continue;
      if (auto range = hyphen_range(base, minus, excluded[0], file_)) return std::move(*range);
      if (joins_words && (is_undefined(base) || is_undefined(excluded[0]))) {
        file_.warn(file_.span_of(minus),
                   "this '-' is read as an exception, since no rule here has a hyphen in its name");
      }
    }
    Expression exception = around(Exception{}, std::move(base), since(start));
    exception.parts.push_back(gathered(Alternatives{}, start, std::move(excluded)));
    return exception;
  }

  bool is_undefined(const Expression& expression) const {
    return name_in(expression) != nullptr && !context_.is_defined_name(expression);
  }

  Expression factor() {
    const Span start = here();
    const std::optional<Count> count = parse_prefix_repeat(context_);
    const bool looks_ahead = cursor_.accept(Lexeme::Ampersand);
    const bool nothing_follows =
        count && file_.traits().allows_empty_anywhere && (at_sequence_end() || cursor_.at(Lexeme::Comma));
    Expression result = nothing_follows ? Expression{Sequence{}, start} : repeated();
    if (looks_ahead) result = around(LookAhead{}, std::move(result), since(start));
    return count ? around(Repetition{*count}, std::move(result), since(start)) : std::move(result);
  }

  Expression repeated() {
    const Span start = here();
    const bool bracketed = cursor_.at(Lexeme::OpenOption);
    const bool braced = cursor_.at(Lexeme::OpenRepeat);
    const int outer_height = std::exchange(height_, 0);
    Expression result = cursor_.at(Lexeme::Not) ? negated() : primary();
    // Nobody repeats an option at least once: these brackets only group.
    if (bracketed && result.as<Option>() != nullptr && cursor_.at(Lexeme::Plus) && cursor_.peek().attached &&
        !file_.strict()) {
      file_.remark_once(here(), "'[ ]+' is read as one or more, and not as a repeated option");
      result = Expression(std::move(result.parts[0]));
    }
    if (cursor_.at(Lexeme::Caret) && file_.has(Feature::Rex)) skip_context();
    int operators = 0;
    for (; auto form = parse_postfix_repeat(context_); ++operators) {
      if (operators > 0 && ++height_ + std::ssize(open_) > limits::nesting) throw TooDeep(since(start));
      result = around(std::move(*form), std::move(result), since(start));
      if (operators == 0 && is_separated_list()) return separated_list(std::move(result));
    }
    height_ = std::max(height_, outer_height);
    // Braces only group where an operator after them, or the SQL standards' custom, says how often.
    return braced && operators == 0 && !file_.has(Feature::GroupingBraces)
               ? around(Repetition{}, std::move(result), since(start))
               : std::move(result);
  }

  /// `~x` is anything but `x`. So is `!x`, unless an item follows: then it only looks ahead, as in a PEG.
  Expression negated() {
    const Span start = here();
    const bool is_bang = file_.text_of(cursor_.take()) == "!";
    Expression excluded = primary();
    const Span span = since(start);
    const bool item_follows = cursor_.peek().starts_item() || cursor_.at(Lexeme::Comma);
    if (item_follows && (is_bang || cursor_.at(Lexeme::Wildcard) || file_.text_of(cursor_.peek()) == "any")) {
      return {Prose{.text = "not followed by " + print_expression(excluded, Notation::Wirth), .is_condition = true},
              span};
    }
    if (item_follows)
      file_.remark_once(start,
                        "this is read as anything but the next item, and not as a look-ahead; for that, write '!'");
    bool only_characters = true;
    for_each_expression(excluded, [&](const Expression& part) {
      only_characters &= !part.parts.empty() || part.as<CharacterSet>() != nullptr || character_of(part);
    });
    Expression anything = only_characters ? any_character(start) : Expression{Prose{"anything"}, start};
    return {Exception{}, span, {std::move(anything), std::move(excluded)}};
  }

  /// REx's `name^context` tells its lexer where it is; the symbol is the same.
  void skip_context() {
    cursor_.take();
    if (cursor_.at(Lexeme::Name) && cursor_.peek().attached) file_.account_for(file_.span_of(cursor_.take()));
  }

  bool is_separated_list() const {
    return file_.has(Feature::Rex) && cursor_.peek().attached && cursor_.peek().kind == cursor_.previous().kind &&
           !cursor_.at(Lexeme::Question) && cursor_.peek(1).starts_item();
  }

  /// REx's `item ++ separator` and `item ** separator`.
  Expression separated_list(Expression repetition) {
    file_.use(Feature::Rex, file_.span_of(cursor_.take()));
    if (!cursor_.peek().is_item() || !repetition.parts[0].parts.empty())
      throw unexpected_here("single items on both sides of a list operator");
    const Expression& item = repetition.parts[0];
    Expression next{Sequence{}, item.span, {parse_item(context_), item}};
    const Span span = since(item.span);
    Expression list{Sequence{}, span, {item, around(Repetition{}, std::move(next), span)}};
    return repetition.as<Repetition>()->count.least == 0 ? around(Option{}, std::move(list), span) : std::move(list);
  }

  Expression primary() {
    if (auto letters = parse_class_of_letters(context_)) return std::move(*letters);
    if (auto range = parse_bracketed_range(context_)) return std::move(*range);
    if (cursor_.peek().opens()) return in_brackets();
    if (auto range = parse_unquoted_range(context_)) return std::move(*range);
    if (cursor_.at(Lexeme::Number) && !file_.strict()) return parse_number(context_);
    if (cursor_.at(Lexeme::Ellipsis) && !cursor_.previous().ends_item() && !cursor_.peek(1).starts_item())
      return {Prose{"…"}, file_.span_of(cursor_.take())};
    if (auto name = cursor_.at(Lexeme::UnclosedName) ? parse_unclosed_name(context_) : std::nullopt)
      return std::move(*name);
    if (!cursor_.peek().is_item()) throw unexpected_here(an_item);
    Expression item = parse_item(context_);
    if (!at_range(context_) || !file_.has(Feature::Ranges)) return item;
    const Span ellipsis = file_.span_of(cursor_.take());
    file_.use(Feature::Ranges, ellipsis);
    return range_round(ellipsis, item, parse_item(context_), file_);
  }

  Expression in_brackets() {
    const Token& opener = cursor_.take();
    const Span start = file_.span_of(opener);
    open_.push_back(opener.closer());
    if (std::ssize(open_) > limits::nesting) throw TooDeep(start);
    Expression inner = alternatives();
    ++height_;
    open_.pop_back();
    if (!cursor_.accept(opener.closer())) {
      file_.note_misplaced_sign();
      // An open quote has eaten the rest of its line, and the closer with it.
      if (!cursor_.previous().is_mistake())
        report({start,
                unclosed(opener, file_) + (ends_at_semicolon() ? "; if the ';' is a terminal, it needs quotes" : "")});
      if (cursor_.peek().closes() && std::ranges::find(open_, cursor_.peek().kind) == open_.end()) cursor_.take();
    }
    return opener.is(Lexeme::OpenOption) && !file_.has(Feature::GroupingBrackets)
               ? around(Option{}, std::move(inner), since(start))
               : std::move(inner);
  }

  /// True if the rule ends at a `;` that has the missing bracket after it.
  bool ends_at_semicolon() const {
    const std::string_view rest = trimmed(line_ahead(file_.text().substr(cursor_.previous().end)));
    return cursor_.done() && rest.starts_with(';') && rest.find_first_of(")]}") != std::string_view::npos;
  }

  RuleContext& context_;
  Cursor& cursor_;
  FileContext& file_;
  const LeadingBars& leading_bars_;
  std::vector<Lexeme> open_;  ///< The closers that are due, outermost first.
  int height_ = 0;            ///< Levels of nesting in what has just been read.
  std::size_t quiet_until_ = 0;
};

}  // namespace

Expression parse_body(RuleContext& context, const LeadingBars& leading_bars) {
  try {
    return Parser(context, leading_bars).body();
  } catch (const LocatedError& error) {
    context.file.error(*error.diagnostic().span, error.what());
    return {};
  }
}

}  // namespace ebnf2svg
