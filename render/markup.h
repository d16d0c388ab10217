#pragma once

#include <fmt/format.h>

#include <string>

#include "render/escape.h"
#include "render/theme.h"

namespace ebnf2svg {

/// Builds SVG text. Numbers get at most two decimals, and attribute values are escaped.
class Markup {
 public:
  /// With `is_for_markdown`, no character of a text can be taken for Markdown.
  explicit Markup(bool is_for_markdown = false) : is_for_markdown_(is_for_markdown) {}

  Markup& operator<<(std::string_view raw) {
    text_.resize(text_.size() + raw.size());
    raw.copy(text_.end() - raw.size(), raw.size());
    return *this;
  }
  Markup& operator<<(double number);
  Markup& operator<<(Point point) { return *this << point.x << " " << point.y; }

  Markup& escaped(std::string_view text) {
    return *this << (is_for_markdown_ ? markdown_proof(text) : xml_escaped(text));
  }
  Markup& attribute(std::string_view name, std::string_view value) {
    *this << " " << name << "=\"";
    return (needs_xml_escapes(value) ? *this << xml_escaped(value) : *this << value) << "\"";
  }
  Markup& attribute(std::string_view name, double value) { return *this << " " << name << "=\"" << value << "\""; }
  Markup& colour(std::string_view name, Colour colour) { return attribute(name, css_colour(colour)); }

  std::string text() const { return fmt::to_string(text_); }

 private:
  bool is_for_markdown_;
  fmt::memory_buffer text_;  ///< Unlike a string's, its appends are inlined.
};

}  // namespace ebnf2svg
