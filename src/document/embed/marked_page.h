#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/code_lines.h"
#include "grammar/diagnostic.h"
#include "grammar/source.h"

namespace ebnf2svg {

/// A pair of `<!-- ebnf2svg: RULE, ... -->` and `<!-- /ebnf2svg -->`.
struct Marker {
  std::size_t line = 0;  ///< Counted from 0. For a pair that is to be added, the line that it follows.
  std::optional<std::size_t> closing_line;
  bool is_new = false;
  std::string margin;  ///< What keeps a line inside the same list or quotation.
  std::string rules;
  Span span;  ///< Of the rules, in the page's `text`.
};

/// A Markdown page, whose bytes stay as they are outside its markers.
class MarkedPage {
 public:
  /// `bytes` must outlive it. Its spans are in the source `source`.
  MarkedPage(std::string_view bytes, std::uint32_t source);

  const std::vector<std::string_view>& lines() const { return lines_; }
  /// With LF line ends.
  std::string text() const;
  /// The same lines, with those between markers blank.
  std::string authors_text() const;

  /// None is taken from `code`. Returns what is wrong with them.
  Diagnostics find_markers(std::vector<CodeLines> code);
  /// Adds a pair after each block that holds some of the `rules`, which are given with their lines, in order.
  Diagnostics add_markers(const std::vector<std::pair<std::size_t, std::string>>& rules);
  const std::vector<Marker>& markers() const { return markers_; }

  /// The page with each of `contents`, whole lines of Markdown, between its pair of markers.
  std::string filled(const std::vector<std::string>& contents) const;

 private:
  const CodeLines* code_at(std::size_t line) const;
  Span span_of(std::size_t line, std::size_t column) const;
  void read_line(std::size_t number, Diagnostics& diagnostics);
  Marker marker_after_block(std::size_t line) const;

  std::uint32_t source_;
  std::string_view byte_order_mark_;
  std::vector<std::string_view> lines_;
  std::vector<std::string_view> line_ends_;
  std::vector<std::size_t> line_starts_;  ///< In `text`.
  std::vector<CodeLines> code_;
  std::vector<Marker> markers_;
};

/// True if `name` can stand in a marker as it is.
bool suits_marker(std::string_view name);

}  // namespace ebnf2svg
