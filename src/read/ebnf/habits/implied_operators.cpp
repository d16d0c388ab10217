#include "read/ebnf/habits/implied_operators.h"

#include <algorithm>
#include <utility>

#include "grammar/text.h"
#include "read/ebnf/habits/range_ends.h"

namespace ebnf2svg {
namespace {

class OperatorFinder {
 public:
  OperatorFinder(const RuleText& rule, const Names& names, FileContext& file)
      : body_(rule.body), rule_(rule), names_(names), file_(file) {}

  std::vector<Token> tokens() && {
    const bool by_lines = file_.has(Feature::LineAlternatives) && !body_.empty() && body_[0].starts_line;
    int depth = 0;
    for (std::size_t i = 0; i < body_.size();) {
      const Token& token = body_[i];
      if (token.starts_line) close_list();
      if (token.starts_line || token.closes() || token.is_any(Lexeme::Bar, Lexeme::Comma)) is_excluding_ = false;
      if (in_list_ && token.is(Lexeme::Quoted) && result_.back().is(Lexeme::Quoted))
        add(Lexeme::Bar, Feature::OperatorWords, token.begin, token.begin);
      // Where nothing is quoted, a bracket may be a terminal that stays open.
      const bool is_outermost = depth <= 0 || file_.has(Feature::BareTerminals);
      if (by_lines && i > 0 && is_outermost && starts_alternative(i))
        add(Lexeme::Bar, Feature::LineAlternatives, token.begin, token.begin);
      depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
      i += std::max<std::size_t>(add_operator_at(i), 1);
    }
    close_list();
    return std::move(result_);
  }

 private:
  bool starts_alternative(std::size_t i) const {
    return body_[i].starts_line && !body_[i].is(Lexeme::Bar) && !body_[i - 1].is(Lexeme::Bar) &&
           body_[0].kind != Lexeme::OneOf && indentation(body_[i], file_.text()) <= indentation(body_[0], file_.text());
  }

  bool is_rule_at(std::size_t i) const {
    return names_.find(std::string(file_.text_of(body_[i])), file_.dialect().notation) != nullptr;
  }

  /// True if `phrase` stands at `i`, and none of its words is a rule.
  bool is_phrase_at(std::size_t i, std::string_view phrase) const {
    return std::ranges::all_of(words_of(phrase), [&](std::string_view word) {
      return i < body_.size() && file_.text_of(body_[i]) == word && !is_rule_at(i++);
    });
  }

  void add(Lexeme kind, Feature feature, std::uint32_t begin, std::uint32_t end) {
    const Token token{
        .kind = kind, .feature = feature, .attached = kind == Lexeme::Question, .begin = begin, .end = end};
    file_.use(feature, file_.span_of(token));
    file_.account_for(file_.span_of(token));
    result_.push_back(token);
  }

  /// Adds one operator for the `count` tokens at `i`, and returns that count.
  std::size_t replace(std::size_t i, std::size_t count, Lexeme kind, Feature feature) {
    add(kind, feature, body_[i].begin, body_[i + count - 1].end);
    return count;
  }

  std::size_t exclude(std::size_t i, std::size_t count) {
    is_excluding_ = true;
    return replace(i, count, Lexeme::Minus, Feature::OperatorWords);
  }

  void close_list() {
    if (std::exchange(in_list_, false))
      add(Lexeme::CloseGroup, Feature::OperatorWords, result_.back().end, result_.back().end);
  }

  /// Adds the token at `i`, or the operator that starts there. Returns how many tokens that took.
  std::size_t add_operator_at(std::size_t i) {
    const Token& token = body_[i];
    const bool repeats_symbol = token.is(Lexeme::Defines) && token.starts_line &&
                                token.feature == rule_.defines.feature && token.feature != Feature::Equals;
    if (repeats_symbol) return replace(i, 1, Lexeme::Bar, Feature::RepeatedSymbols);
    if (const std::size_t count = ellipsis_length_at(i); count > 0)
      return replace(i, count, Lexeme::Ellipsis, Feature::OperatorWords);
    if (const std::size_t count = add_words_at(i); count > 0) return count;
    if (file_.has(Feature::JoiningPlus) && token.is_postfix() && !token.attached) {
      const bool joins = token.is(Lexeme::Plus) && i + 1 < body_.size() && body_[i + 1].starts_item();
      // Whoever sets other operators apart means this one as they do.
      file_.add_cost(joins ? cost::doubt - 1 : cost::error);
      if (joins) return 1;
    }
    if (!file_.strict() && !file_.has(Feature::BareTerminals) && is_doubled_bar_at(i)) {
      file_.warn_once(file_.span_of(token), "'||' is read as one bar; for an empty alternative, write '| |'");
      return replace(i, 2, Lexeme::Bar, token.feature);
    }
    result_.push_back(token);
    return 1;
  }

  bool is_doubled_bar_at(std::size_t i) const {
    return i + 2 < body_.size() && file_.text_of(body_[i]) == "|" && file_.text_of(body_[i + 1]) == "|" &&
           body_[i + 1].attached;
  }

  bool is_bar_at(std::size_t i) const { return i < body_.size() && body_[i].is(Lexeme::Bar); }

  /// How many tokens at `i` would spell an ellipsis in a range, where the scanner has seen none.
  std::size_t spelt_ellipsis_at(std::size_t i) const {
    const std::string_view word = file_.text_of(body_[i]);
    if (word == "." || word == "·") return is_phrase_at(i, word == "." ? ". . ." : "· · ·") ? 3 : 0;
    return is_among(word, "to TO through thru") && !is_rule_at(i) ? 1 : 0;
  }

  /// The same, if the ends of a range stand round them, as in `'a' to 'z'` and `a | . . . | z`.
  std::size_t ellipsis_length_at(std::size_t i) {
    const std::size_t count = i > 0 && file_.has(Feature::OperatorWords) && !file_.strict() ? spelt_ellipsis_at(i) : 0;
    if (count == 0) return 0;
    const bool may_have_bars = count > 1;
    const std::size_t first = i - (may_have_bars && i > 1 && is_bar_at(i - 1) ? 2 : 1);
    const std::size_t last = i + count + (may_have_bars && is_bar_at(i + count) ? 1 : 0);
    if (last >= body_.size() || !are_range_ends(body_[first], body_[last], file_) || is_rule_at(first) ||
        is_rule_at(last))
      return 0;
    if (fills_alternative(body_, first, last)) return count;
    // In `for i := 1 to 9 do` it is a keyword, and in capitals a token.
    if (!body_[first].is_any(Lexeme::Quoted, Lexeme::Code) || in_capitals(file_.text_of(body_[i]))) return 0;
    file_.remark_once(file_.span_of(body_[i]), "this is read as joining the ends of a range; to be sure, write '...'");
    return count;
  }

  std::size_t add_words_at(std::size_t i) {
    const Token& token = body_[i];
    if (!file_.has(Feature::OperatorWords) || file_.strict() || !token.is_any(Lexeme::Name, Lexeme::Bare) ||
        result_.empty() || !result_.back().ends_item())
      return 0;
    const std::string_view word = file_.text_of(token);
    if ((word == "opt" || word == "_opt") && is_phrase_at(i, word) && !token.starts_line &&
        (word == "_opt" || file_.has(Feature::LineAlternatives)))
      return replace(i, 1, Lexeme::Question, Feature::OperatorWords);
    if (word == "or" && in_list_) return replace(i, 1, Lexeme::Bar, Feature::OperatorWords);
    if (word == "but" && is_phrase_at(i, "but not one of") && i + 4 < body_.size()) {
      const std::size_t count = replace(i, 4, Lexeme::Minus, Feature::OperatorWords);
      add(Lexeme::OpenGroup, Feature::OperatorWords, result_.back().end, result_.back().end);
      in_list_ = true;
      return count;
    }
    if (word == "but" && is_phrase_at(i, "but not") && i + 2 < body_.size()) return exclude(i, 2);
    if (is_excluding_ && is_among(word, "or and") && is_phrase_at(i, word) && i + 1 < body_.size() &&
        body_[i + 1].is_item())
      return exclude(i, is_phrase_at(i + 1, "not") && i + 2 < body_.size() ? 2 : 1);
    // Python has `except` as a keyword, but nothing stands before it there.
    const bool excepts = word == "except" && is_phrase_at(i, word) && !file_.has(Feature::BareTerminals) &&
                         !token.starts_line && i + 1 < body_.size() && body_[i + 1].is(Lexeme::Quoted) &&
                         file_.text_of(body_[i + 1]).substr(1, 1) != ":";
    return excepts ? exclude(i, 1) : 0;
  }

  Tokens body_;
  const RuleText& rule_;
  const Names& names_;
  FileContext& file_;
  std::vector<Token> result_;
  bool in_list_ = false;       ///< After `but not one of`.
  bool is_excluding_ = false;  ///< After `but not` or `except`, where `or` and `and` exclude more.
};

}  // namespace

std::vector<Token> with_implied_operators(const RuleText& rule, const Names& names, FileContext& file) {
  return OperatorFinder(rule, names, file).tokens();
}

bool lists_lines(const RuleText& rule, const FileContext& file) {
  const Tokens body = rule.body;
  if (body.empty() || !body[0].starts_line || rule.terminator || body[0].is(Lexeme::OneOf) ||
      !(file.has(Feature::Colon) || file.has(Feature::Arrow)))
    return false;
  const auto is_level = [&](const Token& token) {
    return token.starts_line && indentation(token, file.text()) == indentation(body[0], file.text());
  };
  return std::ranges::any_of(body.subspan(1), is_level) &&
         std::ranges::none_of(
             body,
             [](const Token& token) { return token.is_any(Lexeme::Bar, Lexeme::Defines) && token.starts_line; }) &&
         std::ranges::adjacent_find(
             body, [](const Token& a, const Token& b) { return a.is(Lexeme::Bar) && b.starts_line; }) == body.end();
}

}  // namespace ebnf2svg
