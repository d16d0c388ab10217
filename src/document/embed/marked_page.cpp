#include "document/embed/marked_page.h"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr std::string_view opening_word = "ebnf2svg:";
constexpr std::string_view closing_word = "/ebnf2svg";

/// Nothing if there is more than the signs of lists and quotations.
std::optional<std::string> margin_for(std::string_view before) {
  if (before.find_first_not_of("> \t-+*.)0123456789") != std::string_view::npos) return std::nullopt;
  std::string margin(before);
  std::ranges::replace_if(
      margin, [](char c) { return !is_one_of(c, ">\t"); }, ' ');
  return margin;
}

std::string_view quoting_of(std::string_view line) {
  return line.substr(0, line.find_first_not_of("> \t"));
}

std::string_view content_of(std::string_view line) {
  return trimmed(line.substr(quoting_of(line).size()));
}

bool is_heading(std::string_view content, std::string_view line_before) {
  const bool is_underline = !content.empty() && is_one_of(content[0], "=-") &&
                            content.find_first_not_of(content[0]) == std::string_view::npos;
  const bool is_in_html = content.size() > 2 && content.starts_with("<h") && is_digit(content[2]);
  return content.starts_with('#') || is_in_html ||
         (is_underline && !line_before.empty() && !line_before.ends_with("-->"));
}

/// Figures are only ever in blocks of `text`.
bool opens_other_block(std::string_view content) {
  const std::size_t language = content.find_first_not_of("`~");
  return language != std::string_view::npos && language >= 3 && content.substr(language) != "text";
}

}  // namespace

MarkedPage::MarkedPage(std::string_view bytes, std::uint32_t source) : source_(source) {
  if (bytes.starts_with(byte_order_mark)) byte_order_mark_ = byte_order_mark;
  std::size_t start = 0;
  for (bytes.remove_prefix(byte_order_mark_.size()); !bytes.empty();) {
    const std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
    bytes.remove_prefix(line.size());
    lines_.push_back(line);
    line_starts_.push_back(std::exchange(start, start + line.size() + 1));
    bytes.remove_prefix(line_ends_.emplace_back(bytes.substr(0, bytes.starts_with("\r\n") ? 2 : 1)).size());
  }
}

std::string MarkedPage::text() const {
  std::string text;
  for (const std::string_view line : lines_) text.append(line).append("\n");
  return text;
}

std::string MarkedPage::authors_text() const {
  std::vector<std::string> lines(lines_.begin(), lines_.end());
  for (const Marker& marker : markers_) {
    for (std::size_t line = marker.line + 1; line < marker.closing_line.value_or(0); ++line)
      lines[line] = marker.margin;
  }
  return joined(lines, "\n") + "\n";
}

const CodeLines* MarkedPage::code_at(std::size_t line) const {
  const auto block = std::ranges::lower_bound(code_, line, {}, &CodeLines::last);
  return block != code_.end() && block->first <= line ? &*block : nullptr;
}

Span MarkedPage::span_of(std::size_t line, std::size_t column) const {
  return span_at(source_, line_starts_[line] + column);
}

Diagnostics MarkedPage::find_markers(std::vector<CodeLines> code) {
  code_ = std::move(code);
  Diagnostics diagnostics;
  for (std::size_t line = 0; line < lines_.size(); ++line) {
    if (code_at(line) == nullptr) read_line(line, diagnostics);
  }
  return diagnostics;
}

void MarkedPage::read_line(std::size_t number, Diagnostics& diagnostics) {
  const std::string_view line = lines_[number];
  const std::size_t open = line.find("<!--");
  if (open == std::string_view::npos || contains(line.substr(0, open), "`")) return;
  const std::size_t close = line.find("-->", open + 4);
  const std::string_view content = trimmed(line.substr(open + 4, close - open - 4));
  const bool is_marker = content.starts_with(opening_word) || content == closing_word;
  const bool is_near_miss = trimmed(line).starts_with("<!--") &&
                            (ascii_lowercase(content).starts_with("ebnf2svg") || content.starts_with(closing_word));
  if (!is_marker && !is_near_miss) return;
  const auto fail = [&](const std::string& message) {
    diagnostics.push_back(error_at(span_of(number, open), message));
  };
  const std::optional<std::string> margin = margin_for(line.substr(0, open));
  if (!is_marker) return fail("this is no marker; expected '<!-- ebnf2svg: RULE -->' or '<!-- /ebnf2svg -->'");
  if (close == std::string_view::npos) return fail("expected '-->' on the line of this marker");
  if (!margin || !trimmed(line.substr(close + 3)).empty()) return fail("expected this marker on a line of its own");
  if (content == closing_word) {
    if (markers_.empty() || markers_.back().closing_line)
      return fail("this marker closes nothing; expected '<!-- ebnf2svg: RULE -->' before it");
    markers_.back().closing_line = number;
    // It may be left over from another pair.
    for (std::size_t inner = markers_.back().line + 1; inner < number; ++inner) {
      const std::string_view text = content_of(lines_[inner]);
      if (code_at(inner) != nullptr) continue;
      const bool is_block = opens_other_block(text) && code_at(inner + 1) != nullptr;
      if (is_block || is_heading(text, content_of(lines_[inner - 1])))
        return fail(fmt::format("this would close the marker on line {}, and the {} between them would be lost",
                                markers_.back().line + 1, is_block ? "block" : "heading"));
    }
    return;
  }
  const std::string_view rules = trimmed(content.substr(opening_word.size()));
  if (rules.empty()) return fail("expected the name of a rule in this marker");
  markers_.push_back({.line = number,
                      .margin = *margin,
                      .rules = std::string(rules),
                      .span = span_of(number, static_cast<std::size_t>(rules.data() - line.data()))});
}

Marker MarkedPage::marker_after_block(std::size_t line) const {
  constexpr std::size_t code_indent = 4;
  const CodeLines* code = code_at(line);
  Marker marker{.line = code != nullptr ? code->last : line, .is_new = true, .span = span_of(line, 0)};
  if (code != nullptr) {
    std::string_view margin = quoting_of(lines_[code->is_fenced ? code->last : code->first]);
    if (!code->is_fenced) margin.remove_suffix(margin.ends_with('\t') ? 1 : std::min(margin.size(), code_indent));
    marker.margin = margin;
    return marker;
  }
  // Rules in HTML run to the end of their element, and others to the end of their paragraph.
  const auto before_block =
      lines_.rend() - static_cast<std::ptrdiff_t>(markers_.empty() ? 0 : markers_.back().line + 1);
  const auto last_tag =
      std::find_if(lines_.rend() - static_cast<std::ptrdiff_t>(line) - 1, before_block,
                   [](std::string_view text) { return contains(text, "<pre") || contains(text, "</pre>"); });
  const bool is_in_pre =
      last_tag != before_block && (!contains(*last_tag, "</pre>") || last_tag->data() == lines_[line].data());
  while (marker.line + 1 < lines_.size() &&
         (is_in_pre ? !contains(lines_[marker.line], "</pre>")
                    : !trimmed(lines_[marker.line + 1]).empty() && code_at(marker.line + 2) == nullptr))
    ++marker.line;
  return marker;
}

Diagnostics MarkedPage::add_markers(const std::vector<std::pair<std::size_t, std::string>>& rules) {
  for (const auto& [line, name] : rules) {
    if (const CodeLines* code = code_at(line); code != nullptr && !code->is_closed)
      return {
          error_at(span_of(line, 0), "this block is not closed, so no figure can follow it; expected a closing fence")};
    if (!markers_.empty() && line <= markers_.back().line) {
      markers_.back().rules += ", " + name;
    } else {
      markers_.emplace_back(marker_after_block(line)).rules = name;
    }
  }
  return {};
}

std::string MarkedPage::filled(const std::vector<std::string>& contents) const {
  std::string page(byte_order_mark_);
  std::size_t done = 0;
  const auto copy_up_to = [&](std::size_t end) {
    for (; done < end; ++done) page.append(lines_[done]).append(line_ends_[done]);
  };
  for (std::size_t i = 0; i < markers_.size(); ++i) {
    const Marker& marker = markers_[i];
    const bool is_last_unended = line_ends_[marker.line].empty();
    const std::string_view usual_end = line_ends_[0].empty() ? "\n" : line_ends_[0];
    const std::string_view line_end = is_last_unended ? usual_end : line_ends_[marker.line];
    const auto add_line = [&](std::string_view line) {
      page.append(line.empty() ? marker.margin.substr(0, marker.margin.rfind('>') + 1) : marker.margin)
          .append(line)
          .append(line_end);
    };
    copy_up_to(marker.line + 1);
    if (is_last_unended) page += line_end;
    if (marker.is_new) add_line(fmt::format("<!-- {} {} -->", opening_word, marker.rules));
    add_line("");
    for (const std::string_view line : split(contents[i], '\n')) add_line(line);
    if (!marker.closing_line) add_line(fmt::format("<!-- {} -->", closing_word));
    if (is_last_unended) page.resize(page.size() - line_end.size());
    done = marker.closing_line.value_or(done);
  }
  copy_up_to(lines_.size());
  return page;
}

bool suits_marker(std::string_view name) {
  return name.find_first_of(",<>*?[") == std::string_view::npos && !contains(name, "--") &&
         std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; });
}

}  // namespace ebnf2svg
