#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/limits.h"
#include "read/reader.h"

namespace ebnf2svg::exact {

/// What lies between the tokens of a notation, and what its names are made of.
struct Layout {
  bool slash_comments = false;  ///< `//` and `/* */`
  bool hash_comments = false;
  bool nested_comments = false;
  bool joins_lines = false;     ///< With a backslash at the end of one.
  std::string_view name_signs;  ///< Beside letters, digits and `_`. None starts a name.
};

/// A place in a generator's grammar, always at the start of a token. A copy looks ahead.
/// Whatever does not find what it needs throws LocatedError.
class Cursor {
 public:
  /// Each comment that is passed goes to `comments`, once.
  Cursor(const GrammarText& text, const Layout& layout, std::vector<Comment>& comments);
  /// The same, to read `code` in place of the text. Its characters are in the same places.
  Cursor(const GrammarText& text, std::string_view code, const Layout& layout, std::vector<Comment>& comments);

  std::string_view rest() const { return text_.substr(at_); }
  bool at_end() const { return at_ == text_.size(); }
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
  bool at(std::string_view sign) const { return rest().starts_with(sign); }
  /// Empty if no name starts `ahead` bytes from here.
  std::string_view peek_name(std::size_t ahead = 0) const;
  bool at_name() const { return !peek_name().empty(); }

  bool starts_line() const { return starts_line_; }
  bool is_at_margin() const { return at_ == 0 || text_[at_ - 1] == '\n'; }
  /// True if nothing lies between this token and the one before.
  bool is_attached() const { return at_ == last_end_; }

  /// Takes `length` bytes as one token, and returns them.
  std::string_view advance(std::size_t length);
  void skip_line() { advance(std::min(rest().find('\n'), rest().size())); }
  bool take(std::string_view sign);
  bool take_word(std::string_view word);
  void expect(std::string_view sign);
  /// `what` is for the message, as in "a rule's name".
  std::string take_name(std::string_view what = "a name");
  std::int64_t take_number();

  /// The start of this token.
  Span here() const { return {source_, static_cast<std::uint32_t>(at_), static_cast<std::uint32_t>(at_)}; }
  /// From `start` to the end of the token before this one.
  Span since(Span start) const {
    return {source_, start.begin, std::max(start.begin, static_cast<std::uint32_t>(last_end_))};
  }
  std::string_view text_since(Span start) const { return text_.substr(start.begin, since(start).end - start.begin); }

  /// The prose of the comment that stands on the lines before this token, and is about it.
  std::string leading_comment() const;

  /// "expected <expected>, found ..."
  [[noreturn]] void fail(std::string_view expected) const;

  /// Calls `read` one level of brackets deeper.
  template <class Read>
  auto nested(const Read& read) {
    if (++depth_ > limits::nesting) throw LocatedError(here(), "this nests deeper than the limit of 200 levels");
    auto result = read();
    --depth_;
    return result;
  }

 private:
  void skip_layout();
  std::size_t comment_length() const;
  void add_comment(std::size_t length);

  std::string_view text_;
  std::uint32_t source_;
  const Layout* layout_;
  std::vector<Comment>* comments_;
  std::size_t at_ = 0;
  std::size_t last_end_ = 0;
  bool starts_line_ = true;
  int depth_ = 0;
};

/// Calls `read_one` until it returns false or the text ends. After an error it goes on at the next line of which
/// `starts_rule` holds, so that one run shows several mistakes.
void read_each(Cursor& cursor, Diagnostics& diagnostics, const std::function<bool()>& read_one,
               const std::function<bool(Cursor)>& starts_rule);

}  // namespace ebnf2svg::exact
