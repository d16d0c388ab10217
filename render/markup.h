#pragma once

#include <string>

#include "render/escape.h"
#include "render/theme.h"

namespace ebnf2svg {

/// Builds SVG text. Numbers get at most two decimals, and attribute values are escaped.
class Markup {
 public:
  Markup& operator<<(std::string_view raw) {
    text_ += raw;
    return *this;
  }
  Markup& operator<<(double number) {
    append_number(text_, number);
    return *this;
  }
  Markup& operator<<(Point point) { return *this << point.x << " " << point.y; }

  Markup& escaped(std::string_view text) { return *this << xml_escaped(text); }
  Markup& attribute(std::string_view name, std::string_view value) {
    return (*this << " " << name << "=\"").escaped(value) << "\"";
  }
  Markup& attribute(std::string_view name, double value) { return *this << " " << name << "=\"" << value << "\""; }
  Markup& colour(std::string_view name, Colour colour) { return attribute(name, css_colour(colour)); }

  std::string take() { return std::move(text_); }

 private:
  std::string text_;
};

}  // namespace ebnf2svg
