#include "read/ebnf/habits/bare_operators.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/habits/range_ends.h"
#include "read/ebnf/outline/name_text.h"

namespace ebnf2svg {
namespace {

class BareBody {
 public:
  BareBody(Tokens body, FileContext& file) : tokens_(body.begin(), body.end()), file_(file) {}

  std::vector<Token> classified(std::string_view rule_name) && {
    if (kind_at(0, Lexeme::OneOf)) return std::move(tokens_);
    if (is_one_symbol()) return {{.kind = Lexeme::Bare, .begin = tokens_.front().begin, .end = tokens_.back().end}};
    classify_brackets();
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (is_among(file_.text_of(tokens_[i]), ".. ... .... … ⋯")) classify_dots(i);
      if (is_terminal_operator(i)) tokens_[i].kind = Lexeme::Bare;
      if (is_gap_in_list(i)) doubt_dots(tokens_[i], "more items");
    }
    classify_bars(rule_name);
    classify_ranges();
    return std::move(tokens_);
  }

 private:
  /// `<vertical bar> ::= |` and `<arrow> ::= ]->`, or `...omitted...`, but not `<sign> ::= +|-`.
  bool is_one_symbol() const {
    if (tokens_.empty()) return false;
    const std::string_view text = file_.text().substr(tokens_[0].begin, tokens_.back().end - tokens_[0].begin);
    const bool punctuation =
        std::ranges::none_of(text, [](char c) { return is_alnum(c) || is_space(c) || !is_ascii(c); });
    const bool elision =
        tokens_.size() == 3 && kind_at(0, Lexeme::Ellipsis) && kind_at(2, Lexeme::Ellipsis) && !contains(text, " ");
    const bool has_ways = std::ranges::any_of(
        tokens_, [](const Token& token) { return token.is(Lexeme::Bar) && token.feature != Feature::Common; });
    return (punctuation || elision) && !has_ways && !tokens_[0].is_any(Lexeme::Quoted, Lexeme::Pattern) &&
           (!contains(text, "|") || text.front() == '|');
  }

  bool kind_at(std::size_t i, Lexeme kind) const { return i < tokens_.size() && tokens_[i].is(kind); }

  bool is_whole_alternative(std::size_t i) const { return fills_alternative(tokens_, i, i); }

  bool is_doubled(std::size_t open, std::size_t close) const {
    return close > open + 3 && file_.text_of(tokens_[open + 1]) == "[" && file_.text_of(tokens_[close - 1]) == "]";
  }

  bool is_operator_pair(std::size_t open, std::size_t close, bool holds_bar) const {
    if (close == open + 1) return false;
    const bool repeated =
        (close + 1 < tokens_.size() && tokens_[close + 1].is_postfix() && file_.has(Feature::Postfix)) ||
        (kind_at(close + 1, Lexeme::Ellipsis) && file_.has(Feature::PostfixEllipsis));
    switch (tokens_[open].kind) {
      case Lexeme::OpenOption:
        // Where brackets are terminals, `[ [ x ] ]` can only be an option round them.
        if (file_.has(Feature::OptionBrackets) || repeated) return true;
        return is_doubled(open, close) && !tokens_[open + 1].attached;
      case Lexeme::OpenRepeat: return file_.has(Feature::Braces) || repeated;
      default: return holds_bar || repeated;
    }
  }

  /// A bracket without a partner stays an operator, for the parser to report, only if its kind always is one.
  void classify_unpaired(Token& bracket) const {
    const bool square = bracket.is(Lexeme::OpenOption) || bracket.is(Lexeme::CloseOption);
    const bool curly = bracket.is(Lexeme::OpenRepeat) || bracket.is(Lexeme::CloseRepeat);
    if (!(square && file_.has(Feature::OptionBrackets)) && !(curly && file_.has(Feature::Braces)))
      bracket.kind = Lexeme::Bare;
  }

  void classify_brackets() {
    struct Open {
      std::size_t index;
      bool holds_bar;
    };
    std::vector<Open> open;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      Token& token = tokens_[i];
      if (token.feature == Feature::OperatorWords) continue;
      if ((token.opens() || token.closes()) && is_whole_alternative(i)) token.kind = Lexeme::Bare;
      if (token.is(Lexeme::Bar) && !open.empty()) open.back().holds_bar = true;
      if (token.opens()) open.push_back({i, false});
      if (!token.closes()) continue;
      while (!token.is(Lexeme::CloseGroup) && !open.empty() && kind_at(open.back().index, Lexeme::OpenGroup)) {
        tokens_[open.back().index].kind = Lexeme::Bare;
        open.pop_back();
      }
      if (open.empty() || tokens_[open.back().index].closer() != token.kind) {
        classify_unpaired(token);
        continue;
      }
      const auto [index, holds_bar] = open.back();
      open.pop_back();
      if (!is_operator_pair(index, i, holds_bar)) token.kind = tokens_[index].kind = Lexeme::Bare;
      if (token.is(Lexeme::CloseOption) && !file_.has(Feature::OptionBrackets) && is_doubled(index, i))
        file_.remark_once(file_.span_of(tokens_[index]),
                          "of these doubled brackets, the outer are read as an option and the inner as terminals");
    }
    for (const Open& unclosed : open) classify_unpaired(tokens_[unclosed.index]);
  }

  /// Dots join the ends of a range, as in `b | .. | z` and `0..255`, or repeat the item before them, or are a terminal.
  void classify_dots(std::size_t i) {
    Token& dots = tokens_[i];
    const bool is_later_way = i >= 2 && is_whole_alternative(i);
    const std::size_t reach = is_later_way ? 2 : 1;
    const bool has_ends =
        i >= reach && i + reach < tokens_.size() && are_range_ends(tokens_[i - reach], tokens_[i + reach], file_);
    if (has_ends && (is_later_way || fills_alternative(tokens_, i - 1, i + 1))) {
      dots.kind = Lexeme::Ellipsis;
      return;
    }
    if (dots.is(Lexeme::Ellipsis) && is_later_way && std::ranges::any_of(file_.text_of(tokens_[i - 2]), is_alnum))
      return classify_dots_after_word(i);
    if (!file_.has(Feature::PostfixEllipsis) || i == 0 || !tokens_[i - 1].ends_item()) dots.kind = Lexeme::Bare;
    if (has_ends && dots.is(Lexeme::Bare)) doubt_dots(dots, "a range");
  }

  void doubt_dots(const Token& dots, std::string_view other_reading) {
    file_.remark_once(
        file_.span_of(dots),
        fmt::format("this ellipsis is read as a terminal, and not as {}; quote it to be sure", other_reading));
  }

  /// `x1 | ... | xn` is a range. So is `one | ... | ten`, but `nil | ... | true` is not, and those two look alike.
  void classify_dots_after_word(std::size_t i) {
    Token& dots = tokens_[i];
    const std::string_view first = file_.text_of(tokens_[i - 2]);
    const std::string_view last = i + 2 < tokens_.size() ? file_.text_of(tokens_[i + 2]) : "";
    if (first.size() <= 3 && !first.starts_with('<') && !last.starts_with('<') && std::ranges::any_of(last, is_alnum)) {
      if (first[0] == last[0] || (first.size() == 1 && last.size() == 1)) return;
      file_.remark_once(
          file_.span_of(dots),
          fmt::format("this ellipsis is read as the range from '{}' to '{}'; if it is a terminal, quote it", first,
                      last));
    } else {
      dots.kind = Lexeme::Bare;
      doubt_dots(dots, "more alternatives");
    }
  }

  /// The dots in `a, ..., z`. They may run into the second separator.
  bool is_gap_in_list(std::size_t i) const {
    const std::string_view separator = i > 0 ? file_.text_of(tokens_[i - 1]) : "";
    const std::string_view rest = file_.text().substr(tokens_[i].begin);
    return is_among(separator, ", ;") && kind_at(i, Lexeme::Bare) &&
           (rest.starts_with("...") || rest.starts_with("…")) &&
           trimmed(line_ahead(rest.substr(3))).starts_with(separator);
  }

  bool is_terminal_operator(std::size_t i) const {
    const Token& token = tokens_[i];
    if (token.is(Lexeme::Defines)) return true;
    if (token.feature == Feature::OperatorWords) return false;
    return token.is_postfix() && (!file_.has(Feature::Postfix) || kind_at(i - 1, Lexeme::Bare));
  }

  /// In `<or> ::= <xor> | <or> | <xor>` the second bar is a terminal: `<or>` alone would be a useless alternative.
  void classify_bars(std::string_view rule_name) {
    for (std::size_t i = 0; i + 2 < tokens_.size(); ++i) {
      Token& next = tokens_[i + 1];
      if (!is_whole_alternative(i) || next.starts_line || next.feature != Feature::Common) continue;
      if (tokens_[i].is(Lexeme::Name) && name_text(tokens_[i], file_.text()) == rule_name) {
        next.kind = Lexeme::Bare;
        file_.tolerate(next,
                       "this '|' is read as a terminal, since the name before it is no alternative by itself; quote it "
                       "to be sure");
      }
    }
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (kind_at(i, Lexeme::Bar) && kind_at(i - 1, Lexeme::Bar) && !tokens_[i].starts_line &&
          tokens_[i].feature == Feature::Common && is_whole_alternative(i)) {
        tokens_[i].kind = Lexeme::Bare;
      }
    }
  }

  /// `0..9`, `A-Z` and `c ... | z`, each a whole alternative, become two terminals round an ellipsis.
  void classify_ranges() {
    std::vector<Token> classified;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      const std::size_t last = i == 0 || kind_at(i - 1, Lexeme::Bar) ? end_of_range(i) : tokens_.size();
      if (last == tokens_.size()) {
        classified.push_back(tokens_[i]);
        continue;
      }
      const Token whole{.begin = tokens_[i].begin, .end = tokens_[last].end};
      const UnquotedRange range = unquoted_range(file_.text_of(whole)).value();
      const auto inner_begin = static_cast<std::uint32_t>(whole.begin + range.first.size());
      const auto inner_end = static_cast<std::uint32_t>(whole.end - range.last.size());
      classified.push_back({.kind = Lexeme::Bare, .begin = whole.begin, .end = inner_begin});
      classified.push_back({.kind = Lexeme::Ellipsis, .begin = inner_begin, .end = inner_end});
      classified.push_back({.kind = Lexeme::Bare, .begin = inner_end, .end = whole.end});
      i = last;
    }
    tokens_ = std::move(classified);
  }

  /// The last token of the range that starts at `first`, or the number of tokens if none does.
  std::size_t end_of_range(std::size_t first) const {
    std::string text;
    for (std::size_t last = first; last < std::min(first + 4, tokens_.size()); ++last) {
      text += file_.text_of(tokens_[last]);
      const auto range =
          last + 1 == tokens_.size() || kind_at(last + 1, Lexeme::Bar) ? unquoted_range(text) : std::nullopt;
      if (!range) continue;
      const std::string between = with_all_replaced(range->between, "|", "");
      if (between == ".." || between == "..." || between == "…" || (between == "-" && last == first)) return last;
    }
    return tokens_.size();
  }

  std::vector<Token> tokens_;
  FileContext& file_;
};

}  // namespace

std::vector<Token> classify_bare_operators(Tokens body, std::string_view rule_name, FileContext& file) {
  return BareBody(body, file).classified(rule_name);
}

}  // namespace ebnf2svg
