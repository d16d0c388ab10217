#pragma once

namespace ebnf2svg {

enum class Paper { A4, Letter };

/// In px.
struct PageSize {
  double width;
  double height;
  double margin = 72;

  double text_width() const { return width - 2 * margin; }
};

inline PageSize size_of(Paper paper) {
  return paper == Paper::A4 ? PageSize{210 * 96 / 25.4, 297 * 96 / 25.4} : PageSize{816, 1056};
}

}  // namespace ebnf2svg
