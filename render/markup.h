#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "render/escape.h"
#include "render/theme.h"

namespace ebnf2svg {

/// Builds SVG text. Numbers get at most two decimals, and attribute values are escaped.
/// It copies into a buffer of its own, because most pieces are a few bytes and `append` costs more than they do.
class Markup {
 public:
  explicit Markup(std::size_t likely_size) : buffer_(likely_size, '\0') {}

  [[gnu::always_inline]] Markup& operator<<(std::string_view raw) {
    std::ranges::copy(raw, room_for(raw.size()));
    size_ += raw.size();
    return *this;
  }
  Markup& operator<<(double number) {
    char* start = room_for(longest_number);
    size_ += static_cast<std::size_t>(write_number(start, number) - start);
    return *this;
  }
  Markup& operator<<(Point point) { return *this << point.x << " " << point.y; }

  Markup& escaped(std::string_view text) {
    return needs_xml_escapes(text) ? *this << xml_escaped(text) : *this << text;
  }
  Markup& attribute(std::string_view name, std::string_view value) {
    return (*this << " " << name << "=\"").escaped(value) << "\"";
  }
  Markup& attribute(std::string_view name, double value) { return *this << " " << name << "=\"" << value << "\""; }
  Markup& colour(std::string_view name, Colour colour) {
    return *this << " " << name << "=\"" << css_colour(colour) << "\"";
  }

  std::string take() {
    buffer_.resize(size_);
    return std::move(buffer_);
  }

 private:
  char* room_for(std::size_t bytes) {
    if (size_ + bytes > buffer_.size()) buffer_.resize(2 * (size_ + bytes));
    return buffer_.data() + size_;
  }

  std::string buffer_;
  std::size_t size_ = 0;
};

}  // namespace ebnf2svg
