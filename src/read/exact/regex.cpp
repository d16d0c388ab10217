#include "read/exact/regex.h"

#include <algorithm>

#include "grammar/diagnostic.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/exact/literals.h"
#include "read/exact/repeats.h"

namespace ebnf2svg::exact {
namespace {

/// Throws LocatedError at whatever is not plain.
class RegexParser {
 public:
  RegexParser(const Regex& regex, Span span)
      : text_(regex.source),
        flags_(regex.flags),
        dot_stops_at_any_line_end_(regex.dot_stops_at_any_line_end),
        span_(span),
        syntax_{.controls = "abfnrtv",
                .octal_codes = OctalCodes::UpToThreeDigits,
                .eight_digit_codes = true,
                .bracket_may_be_first = !regex.shorthands_are_ascii,
                .shorthands = true,
                .shorthands_are_ascii = regex.shorthands_are_ascii} {}

  Expression parse() {
    if (take("(?i)")) flags_ += 'i';
    require(flags_.find_first_not_of("imsuv") == std::string::npos);
    Expression whole = choice(0);
    require(at_ == text_.size());
    if (contains(flags_, "i")) ignore_case(whole);
    return whole;
  }

 private:
  void require(bool is_plain) const {
    if (!is_plain) throw LocatedError(span_, "not plain");
  }

  std::string_view rest() const { return text_.substr(at_); }

  bool take(std::string_view sign) {
    if (!rest().starts_with(sign)) return false;
    at_ += sign.size();
    return true;
  }

  Expression choice(int depth) {
    constexpr int deepest = 20;
    require(depth <= deepest);
    std::vector<Expression> ways;
    do {
      ways.push_back(sequence(depth));
    } while (take("|"));
    return alternatives_of(std::move(ways), span_);
  }

  /// Characters in a row make one terminal.
  Expression sequence(int depth) {
    std::vector<Expression> items;
    while (at_ < text_.size() && !is_one_of(text_[at_], "|)")) {
      Expression item = counted_item(depth);
      auto* before = items.empty() ? nullptr : std::get_if<Terminal>(&items.back().form);
      if (before != nullptr && item.as<Terminal>() != nullptr && before->any_case == item.as<Terminal>()->any_case) {
        before->text += item.as<Terminal>()->text;
      } else {
        items.push_back(std::move(item));
      }
    }
    return sequence_of(std::move(items), span_);
  }

  Expression counted_item(int depth) {
    Expression item = atom(depth);
    const std::optional<Count> count = next_count();
    if (!count) return item;
    require(!take("?") && !take("+"));
    return count->least == 0 && count->most == 1 ? around(Option{}, std::move(item), span_)
                                                 : repeated(std::move(item), *count, span_);
  }

  std::optional<Count> next_count() {
    if (take("?")) return Count{.most = 1};
    if (take("*")) return Count{};
    if (take("+")) return Count{.least = 1};
    if (!rest().starts_with('{')) return std::nullopt;
    const std::size_t close = rest().find_first_not_of("0123456789,", 1);
    if (close == 1 || close >= rest().size() || rest()[close] != '}') return std::nullopt;
    const std::vector<std::string_view> bounds = split(rest().substr(1, close - 1), ',');
    require(bounds.size() <= 2 &&
            std::ranges::all_of(bounds, [](std::string_view bound) { return bound.empty() || parse_integer(bound); }));
    at_ += close + 1;
    return Count{.least = parse_integer(bounds[0]).value_or(0), .most = parse_integer(bounds.back())};
  }

  Expression dot() const {
    if (contains(flags_, "s")) return any_character(span_);
    const Ranges line_ends =
        dot_stops_at_any_line_end_ ? Ranges{{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}} : Ranges{{'\n', '\n'}};
    return {set_written(dot_stops_at_any_line_end_ ? R"([^\n\r\u2028\u2029])" : "[^\\n]", complement(line_ends)),
            span_};
  }

  Expression atom(int depth) {
    if (take("(")) return group(depth);
    if (take(".")) return dot();
    if (std::optional<CharacterSet> set = next_set(text_, at_, syntax_, span_)) {
      // Sets within sets are written differently in each dialect.
      const std::string_view members = std::string_view(set->written).substr(1);
      require(!contains(members, "[:") && !contains(members, "&&[") && !contains(members, "--[") &&
              !contains(members, "&&\\") && !contains(members, "--\\"));
      return {std::move(*set), span_};
    }
    require(!is_one_of(text_[at_], "^$*+?"));
    // Anchors and back-references are written as escapes too.
    if (rest().size() > 1 && text_[at_] == '\\' && is_alnum(rest()[1])) require(is_one_of(rest()[1], "afnrtvxuU0"));
    return literal_of({next_literal_character(text_, at_, syntax_, span_)}, span_);
  }

  Expression group(int depth) {
    const bool ignores_case = take("?i:");
    if (take("?P<") || (rest().size() > 2 && is_letter(rest()[2]) && take("?<"))) {
      require(contains(rest(), ">"));
      at_ += rest().find('>') + 1;
    } else {
      take("?:");
    }
    Expression inner = choice(depth + 1);
    require(take(")"));
    if (ignores_case) ignore_case(inner);
    return inner;
  }

  std::string_view text_;
  std::string flags_;
  bool dot_stops_at_any_line_end_;
  Span span_;
  LiteralSyntax syntax_;
  std::size_t at_ = 0;
};

}  // namespace

Expression expression_of(const Regex& regex, Span span) {
  try {
    return RegexParser(regex, span).parse();
  } catch (const LocatedError&) {
    const std::string written =
        "/" + (contains(regex.flags, "x") ? single_spaced(regex.source) : regex.source) + "/" + regex.flags;
    return {CharacterSet{visible(written), written, {}}, span};
  }
}

}  // namespace ebnf2svg::exact
