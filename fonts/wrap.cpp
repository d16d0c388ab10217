#include <utf8proc.h>

#include <algorithm>
#include <utility>

#include "fonts/shaper.h"

namespace ebnf2svg {
namespace {

/// Text that stays on one line. Its width leaves out the space after it.
struct Unbreakable {
  std::size_t end = 0;
  double width = 0;
  double space = 0;
};

std::string_view without_final_spaces(std::string_view text) {
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// The end of each line, when each is filled as far as `width` allows.
std::vector<std::size_t> filled_lines(const std::vector<Unbreakable>& pieces, double width) {
  std::vector<std::size_t> ends;
  double used = 0;
  for (const Unbreakable& piece : pieces) {
    if (ends.empty() || used + piece.width > width) {
      ends.emplace_back();
      used = 0;
    }
    used += piece.width + piece.space;
    ends.back() = piece.end;
  }
  return ends;
}

std::vector<std::size_t> grapheme_ends(std::string_view word) {
  std::vector<std::size_t> ends;
  utf8proc_int32_t state = 0;
  utf8proc_int32_t last = 0;
  for (const auto& [character, offset] : characters_of(word)) {
    const auto next = static_cast<utf8proc_int32_t>(character);
    if (offset > 0 && utf8proc_grapheme_break_stateful(last, next, &state)) ends.push_back(offset);
    last = next;
  }
  ends.push_back(word.size());
  return ends;
}

}  // namespace

std::vector<Shaped> Shaper::wrap(std::string_view text, const Face& face, double width) {
  // Shaping all of a text that cannot fit on a line would be wasted.
  constexpr double most_bytes_per_em = 24;
  const auto may_fit = [&](std::string_view part) {
    return static_cast<double>(part.size()) <= width * most_bytes_per_em;
  };
  const auto fits = [&](std::string_view part) { return may_fit(part) && shape(part, face)->width <= width; };
  if (Shaped whole = may_fit(text) ? shape(text, face) : nullptr; whole && whole->width <= width)
    return {std::move(whole)};

  std::vector<Unbreakable> pieces;
  const auto add_piece = [&](std::size_t begin, std::size_t end) {
    const std::string_view piece = text.substr(begin, end - begin);
    const double bare = shape(without_final_spaces(piece), face)->width;
    pieces.push_back({end, bare, shape(piece, face)->width - bare});
  };
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find_first_not_of(" -_", text.find_first_of(" -_", begin + 1)), text.size());
    const std::string_view word = text.substr(begin, end - begin);
    std::size_t done = 0;
    for (const std::size_t stop : fits(without_final_spaces(word)) ? std::vector{word.size()} : grapheme_ends(word)) {
      add_piece(begin + std::exchange(done, stop), begin + stop);
    }
    begin = end;
  }

  // Pieces were measured apart, so kerning between them needs a little room.
  constexpr double kerning_allowance = 0.1;
  constexpr double narrowing = 0.95;
  double measure = width - kerning_allowance;
  const std::size_t line_count = filled_lines(pieces, measure).size();
  while (measure > width / 2 && filled_lines(pieces, measure * narrowing).size() == line_count) measure *= narrowing;
  std::vector<Shaped> lines;
  std::size_t begin = 0;
  for (const std::size_t end : filled_lines(pieces, measure)) {
    lines.push_back(shape(without_final_spaces(text.substr(begin, end - begin)), face));
    begin = end;
  }
  return lines;
}

}  // namespace ebnf2svg
