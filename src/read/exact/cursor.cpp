#include "read/exact/cursor.h"

#include <fmt/format.h>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/comment_text.h"

namespace ebnf2svg::exact {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool is_in_name(char c) {
  return is_alnum(c) || c == '_' || !is_ascii(c);
}

/// Of the signs beyond ASCII, only arrows stand next to names in these notations.
bool at_arrow(std::string_view rest) {
  return rest.starts_with("←") || rest.starts_with("⟵") || rest.starts_with("↑");
}

}  // namespace

Cursor::Cursor(const GrammarText& text, const Layout& layout, std::vector<Comment>& comments)
    : Cursor(text, text.text(), layout, comments) {}

Cursor::Cursor(const GrammarText& text, std::string_view code, const Layout& layout, std::vector<Comment>& comments)
    : text_(code), source_(text.source), layout_(&layout), comments_(&comments) {
  skip_layout();
}

std::string_view Cursor::peek_name(std::size_t ahead) const {
  const std::string_view from = rest().substr(std::min(ahead, rest().size()));
  if (from.empty() || !is_in_name(from[0]) || is_digit(from[0])) return {};
  std::size_t length = 0;
  while (length < from.size() && (is_in_name(from[length]) || is_one_of(from[length], layout_->name_signs)) &&
         !from.substr(length).starts_with("->") && !at_arrow(from.substr(length)))
    ++length;
  return from.substr(0, length);
}

std::string_view Cursor::advance(std::size_t length) {
  const std::string_view token = rest().substr(0, length);
  last_end_ = at_ += token.size();
  starts_line_ = false;
  skip_layout();
  return token;
}

bool Cursor::take(std::string_view sign) {
  if (!at(sign)) return false;
  advance(sign.size());
  return true;
}

bool Cursor::take_word(std::string_view word) {
  return peek_name() == word && take(word);
}

void Cursor::expect(std::string_view sign) {
  if (!take(sign)) fail(fmt::format("'{}'", sign));
}

std::string Cursor::take_name(std::string_view what) {
  if (!at_name()) fail(what);
  return composed(advance(peek_name().size()));
}

std::int64_t Cursor::take_number() {
  const auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest(), is_digit) - rest().begin());
  const std::optional<std::int64_t> number = parse_integer(rest().substr(0, length));
  if (!number) fail(length == 0 ? "a number" : "a number up to the limit of 2,147,483,647");
  advance(length);
  return *number;
}

std::string Cursor::leading_comment() const {
  const auto lines_between = [&](std::size_t begin, std::size_t end) {
    return std::ranges::count(text_.substr(begin, end - begin), '\n');
  };
  std::vector<std::string> texts;
  std::size_t next = at_;
  for (std::size_t i = comments_->size(); i-- > 0;) {
    const auto [source, begin, end] = (*comments_)[i].span;
    if (source == source_ && begin >= at_) continue;
    if (source != source_ || begin < last_end_ ||
        (last_end_ > 0 && !contains(text_.substr(last_end_, begin - last_end_), "\n")))
      break;
    // Lines of comment that stand apart are a heading, but a block often has a blank line after it.
    const bool may_stand_apart = texts.empty() && text_.substr(begin).starts_with("/*") && last_end_ > 0;
    if (lines_between(end, next) > 1 && !may_stand_apart) break;
    texts.push_back((*comments_)[i].text);
    next = begin;
  }
  std::ranges::reverse(texts);
  return composed(trimmed(joined(texts, "\n")));
}

void Cursor::fail(std::string_view expected) const {
  std::size_t length = peek_name().size();
  if (length == 0 && !at_end()) next_character(rest(), length);
  const std::string found = at_end() ? "the end of the file" : "'" + abridged(rest().substr(0, length), 40) + "'";
  throw LocatedError(
      at_end() ? Span{source_, static_cast<std::uint32_t>(last_end_), static_cast<std::uint32_t>(last_end_)} : here(),
      fmt::format("expected {}, found {}", expected, found));
}

void Cursor::skip_layout() {
  while (!at_end()) {
    if (is_space(peek()) || peek() == block_separator) {
      starts_line_ |= peek() == '\n';
      ++at_;
    } else if (layout_->joins_lines && peek() == '\\' &&
               rest().substr(std::min(rest().find_first_not_of(' ', 1), rest().size())).starts_with('\n')) {
      at_ += rest().find('\n') + 1;
    } else if (const std::size_t length = comment_length(); length > 0) {
      add_comment(length);
      at_ += length;
    } else {
      return;
    }
  }
}

std::size_t Cursor::comment_length() const {
  if ((layout_->hash_comments && at("#")) || (layout_->slash_comments && at("//")))
    return std::min(rest().find('\n'), rest().size());
  if (!layout_->slash_comments || !at("/*")) return 0;
  std::size_t length = 2;
  std::size_t close = 0;
  for (int depth = 1; depth > 0; length += 2) {
    if (close < length) close = rest().find("*/", length);
    if (close == npos) throw LocatedError(here(), "this comment is not closed; expected '*/'");
    const std::size_t open = layout_->nested_comments ? rest().substr(0, close).find("/*", length) : npos;
    depth += open != npos ? 1 : -1;
    length = std::min(open, close);
  }
  return length;
}

void Cursor::add_comment(std::size_t length) {
  const Span span{source_, here().begin, static_cast<std::uint32_t>(at_ + length)};
  if (!comments_->empty() && comments_->back().span.source == source_ && comments_->back().span.begin >= span.begin)
    return;
  std::string_view content = rest().substr(0, length);
  if (at("/*")) {
    content = content.substr(2, length - 4);
  } else {
    content.remove_prefix(std::min(content.find_first_not_of(at("#") ? "#" : "/!"), length));
  }
  comments_->push_back({span, std::string(trimmed(comment_text(content))), starts_line_});
}

void read_each(Cursor& cursor, Diagnostics& diagnostics, const std::function<bool()>& read_one,
               const std::function<bool(Cursor)>& starts_rule) {
  // Each error may have looked through the rest of the file for a closing sign.
  constexpr int most_errors = 20;
  const auto is_safe_start = [&] {
    try {
      return cursor.is_at_margin() && starts_rule(cursor);
    } catch (const LocatedError&) {
      return false;
    }
  };
  for (int errors = 0; !cursor.at_end();) {
    const Cursor start = cursor;
    try {
      if (!read_one()) return;
    } catch (const LocatedError& error) {
      if (++errors == most_errors) throw;
      diagnostics.push_back(error.diagnostic());
      const std::uint32_t reached =
          error.diagnostic().span->source == start.here().source ? error.diagnostic().span->begin : 0;
      try {
        for (cursor = start, cursor.skip_line();
             !cursor.at_end() && (cursor.here().begin < reached || !is_safe_start());)
          cursor.skip_line();
      } catch (const LocatedError&) {
        return;  // An open comment runs to the end.
      }
    }
  }
}

}  // namespace ebnf2svg::exact
