#include "render/markup.h"

#include <cmath>

namespace ebnf2svg {

Markup& Markup::operator<<(double number) {
  const auto hundredths = static_cast<long long>(std::floor(std::abs(number) * 100 + 0.5));
  if (number < 0 && hundredths > 0) text_.push_back('-');
  const fmt::format_int whole(hundredths / 100);
  *this << std::string_view(whole.data(), whole.size());
  if (const auto fraction = static_cast<int>(hundredths % 100); fraction > 0) {
    text_.push_back('.');
    text_.push_back(static_cast<char>('0' + fraction / 10));
    if (fraction % 10 > 0) text_.push_back(static_cast<char>('0' + fraction % 10));
  }
  return *this;
}

}  // namespace ebnf2svg
