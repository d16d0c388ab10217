#include "render/markup.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ebnf2svg {

Markup& Markup::operator<<(double number) {
  constexpr std::size_t most_digits = 20;
  const auto hundredths = static_cast<std::uint64_t>(std::floor(std::abs(number) * 100 + 0.5));
  char* const begin = room_for(most_digits + std::string_view("-.00").size());
  char* end = begin;
  if (number < 0 && hundredths > 0) *end++ = '-';
  end = std::to_chars(end, end + most_digits, hundredths / 100).ptr;
  if (const auto fraction = static_cast<int>(hundredths % 100); fraction > 0) {
    *end++ = '.';
    *end++ = static_cast<char>('0' + fraction / 10);
    if (fraction % 10 > 0) *end++ = static_cast<char>('0' + fraction % 10);
  }
  length_ += end - begin;
  return *this;
}

void Markup::grow_by(std::size_t bytes) {
  constexpr std::size_t usual_figure = 4096;
  buffer_.resize(std::max(usual_figure, 2 * (length_ + bytes)));
}

}  // namespace ebnf2svg
