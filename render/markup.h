#pragma once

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
    text_ += raw;
    return *this;
  }
  Markup& operator<<(double number) {
    append_number(text_, number);
    return *this;
  }
  Markup& operator<<(Point point) { return *this << point.x << " " << point.y; }

  Markup& escaped(std::string_view text) {
    return *this << (is_for_markdown_ ? markdown_proof(text) : xml_escaped(text));
  }
  Markup& attribute(std::string_view name, std::string_view value) {
    return *this << " " << name << "=\"" << xml_escaped(value) << "\"";
  }
  Markup& attribute(std::string_view name, double value) { return *this << " " << name << "=\"" << value << "\""; }
  Markup& colour(std::string_view name, Colour colour) { return attribute(name, css_colour(colour)); }

  std::string take() { return std::move(text_); }

 private:
  bool is_for_markdown_;
  std::string text_;
};

}  // namespace ebnf2svg
