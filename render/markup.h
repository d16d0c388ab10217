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
    length_ += raw.copy(room_for(raw.size()), raw.size());
    return *this;
  }
  Markup& operator<<(double number);
  Markup& operator<<(Point point) { return *this << point.x << " " << point.y; }

  Markup& escaped(std::string_view text) { return is_for_markdown_ ? *this << markdown_proof(text) : xml(text); }
  Markup& attribute(std::string_view name, std::string_view value) {
    return (*this << " " << name << "=\"").xml(value) << "\"";
  }
  Markup& attribute(std::string_view name, double value) { return *this << " " << name << "=\"" << value << "\""; }
  Markup& colour(std::string_view name, Colour colour) {
    return *this << " " << name << "=\"" << css_colour(colour) << "\"";
  }

  std::string text() const { return buffer_.substr(0, length_); }

 private:
  char* room_for(std::size_t bytes) {
    if (bytes > buffer_.size() - length_) grow_by(bytes);
    return buffer_.data() + length_;
  }
  void grow_by(std::size_t bytes);
  Markup& xml(std::string_view text) { return needs_xml_escapes(text) ? *this << xml_escaped(text) : *this << text; }

  bool is_for_markdown_;
  /// A figure has some thousand short pieces, and `std::string::append` would be a call for each.
  std::string buffer_;
  std::size_t length_ = 0;
};

}  // namespace ebnf2svg
