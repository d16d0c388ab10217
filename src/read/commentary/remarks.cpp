#include "read/commentary/remarks.h"

#include <algorithm>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/comment_text.h"

namespace ebnf2svg {
namespace {

bool has_frame(std::string_view written) {
  constexpr std::size_t least_run = 4;
  const auto is_run = [&](char sign) { return contains(written, std::string(least_run, sign)); };
  return std::ranges::any_of(std::string_view("*=-#~/_;"), is_run) || contains(written, "=== ") ||
         contains(written, "--- ") || contains(written, "*** ");
}

bool starts_with_blank_line(std::string_view text) {
  return std::ranges::count(text.substr(0, text.find_first_not_of(" \t\n")), '\n') > 1;
}

bool reads_as_title(std::string_view line) {
  constexpr std::size_t most_words = 9;
  const auto has_letter = std::ranges::any_of(line, [](char c) { return is_letter(c) || !is_ascii(c); });
  return has_letter && words_of(line).size() <= most_words && !is_one_of(line.back(), ".,;") && !contains(line, "=") &&
         !contains(line, "://") && !line.starts_with("- ") && !line.starts_with("* ") && !line.starts_with("TODO");
}

/// As in "6.1.2 Identifiers" or "A.3 Statements".
bool is_numbered(std::string_view line) {
  const std::string_view number = words_of(line)[0];
  return contains(number, ".") && is_digit(number.back()) &&
         number.find_first_not_of("0123456789.", 1) == std::string_view::npos;
}

}  // namespace

std::vector<Remark> remarks_in(std::span<const Comment> comments, std::string_view source) {
  std::vector<Remark> remarks;
  bool frame_has_closed = false;
  for (const Comment& comment : comments) {
    const std::string_view written = source.substr(comment.span.begin, comment.span.end - comment.span.begin);
    // What trails a declaration is about that. A rule that is commented out is no prose, nor is a formatter's setting.
    if (!comment.starts_line || contains(split(comment.text, '\n')[0], "::=") ||
        comment.text.starts_with("$antlr-format"))
      continue;
    const bool is_framed = has_frame(written);
    if (remarks.empty() || remarks.back().stands_apart || (frame_has_closed && !is_framed) ||
        !trimmed(source.substr(remarks.back().span.end, comment.span.begin - remarks.back().span.end)).empty())
      remarks.push_back({comment.span});
    Remark& remark = remarks.back();
    remark.span.end = comment.span.end;
    remark.text += comment.text + "\n";
    remark.is_framed |= is_framed;
    frame_has_closed = is_framed && !trimmed(remark.text).empty();
    remark.stands_apart = starts_with_blank_line(source.substr(comment.span.end - (written.ends_with('\n') ? 1 : 0)));
  }
  for (Remark& remark : remarks) remark.text = composed(trimmed(remark.text));
  std::erase_if(remarks, [](const Remark& remark) { return remark.text.empty(); });
  return remarks;
}

std::optional<Banner> banner_in(const Remark& remark) {
  const std::string_view text = remark.text;
  std::string_view title = text.substr(0, text.find('\n'));
  const std::string_view rest = text.substr(title.size());
  const bool is_marked = title.starts_with("# ") || title.starts_with("## ");
  if (is_marked) title = trimmed(title.substr(2));
  const bool is_set_off = is_marked || (rest.empty() ? remark.is_framed || remark.stands_apart || is_numbered(title)
                                                     : remark.is_framed && rest.starts_with("\n\n"));
  if (!is_set_off || !reads_as_title(title)) return std::nullopt;
  if (title.ends_with(':')) title.remove_suffix(1);
  return Banner{single_spaced(title), std::string(trimmed(rest))};
}

std::string with_meant_breaks(std::string_view text) {
  constexpr std::size_t usual_fill = 56;
  const std::vector<std::string_view> lines = split(text, '\n');
  std::string marked;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view next = i + 1 < lines.size() ? lines[i + 1] : "";
    const bool starts_anew = !next.empty() && !is_lower(next[0]);
    const bool had_room = lines[i].size() + next.substr(0, next.find(' ')).size() < usual_fill;
    marked.append(lines[i]).append(!lines[i].empty() && starts_anew && had_room ? "  \n" : "\n");
  }
  return marked;
}

std::vector<Comment> with_bare_prose(std::span<const Comment> comments, Span gap, std::string_view source) {
  constexpr std::size_t longest_opener = 5;
  std::vector<Comment> all(comments.begin(), comments.end());
  // What stands right below a rule is a part of it, such as a constraint.
  bool is_below_rule = gap.begin > 0;
  for (const std::string_view line : split(source.substr(gap.begin, gap.end - std::min(gap.begin, gap.end)), '\n')) {
    const auto begin = static_cast<std::uint32_t>(line.data() - source.data());
    const Span span{gap.source, begin, begin + static_cast<std::uint32_t>(line.size())};
    is_below_rule &= begin == gap.begin || !trimmed(line).empty();
    while (!comments.empty() && comments[0].span.end <= begin) comments = comments.subspan(1);
    const bool has_comment = !comments.empty() && comments[0].span.begin < span.end;
    const bool is_directive = contains(trimmed(line).substr(0, longest_opener), "@") || trimmed(line).starts_with("<?");
    if (!is_below_rule && !has_comment && !is_directive && !trimmed(line).empty())
      all.push_back({span, std::string(trimmed(comment_text(line)))});
  }
  std::ranges::sort(all, {}, &Comment::span);
  return all;
}

}  // namespace ebnf2svg
