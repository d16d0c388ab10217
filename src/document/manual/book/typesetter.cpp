#include "document/manual/book/typesetter.h"

#include <algorithm>

#include "document/manual/figure_pages.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr double page_gutter = 36;

}  // namespace

void Typesetter::start_page() {
  pages_.push_back({.width = paper_.width, .height = paper_.height, .heading = section_});
  column_ = 0;
  y_ = column_top_ = paper_.margin;
}

void Typesetter::use_columns(int count) {
  columns_ = count;
  column_ = 0;
  column_top_ = y_;
}

double Typesetter::column_width() const {
  return (paper_.text_width() - (columns_ - 1) * page_gutter) / columns_;
}
double Typesetter::column_left() const {
  return paper_.margin + column_ * (column_width() + page_gutter);
}

void Typesetter::next_column() {
  y_ = column_top_;
  if (++column_ == columns_) start_page();
}

void Typesetter::keep_together(double height) {
  if (height > room() && height <= page_height()) next_column();
}

Text Typesetter::text_at(Point origin, std::string_view text, Type type) {
  return {type.role, Anchor::Start, type.size, {{shaper_.shape(text, *type.face), origin}}};
}

void Typesetter::put(const Shaped& text, double x, const Phrase& phrase, double drop) {
  Page& page = pages_.back();
  const Type type = phrase.type;
  const bool is_link = !phrase.destination.empty();
  (is_link ? page.link_texts : page.texts)
      .push_back({type.role, Anchor::Start, type.size, {{text, {column_left() + x, y_ + type.size + drop}}}});
  if (is_link)
    page.links.emplace_back(
        Rect{.x = column_left() + x, .y = y_, .width = text->width * type.size, .height = type.leading()},
        phrase.destination);
}

void Typesetter::destination(const std::string& name, Type type) {
  keep_together(4 * type.leading());
  pages_.back().destinations.emplace_back(Point{column_left(), y_ - type.size}, name);
  page_numbers_[name] = pages_.size();
}

void Typesetter::heading(const std::string& text, Type type, const std::string& name) {
  destination(name, type);
  section_ = text;
  if (y_ == paper_.margin) pages_.back().heading = text;
  paragraph(text, type);
  skip(type.size / 2);
}

void Typesetter::paragraph(const std::vector<Phrase>& phrases, double indent, double hang) {
  if (phrases.empty()) return;
  const double leading = phrases[0].type.leading();
  keep_together(leading);
  double x = indent;
  bool line_is_empty = true;
  for (const Phrase& phrase : phrases) {
    const Type type = phrase.type;
    for (const Shaped& piece : shaper_.wrap(phrase.text, *type.face, (column_width() - indent - hang) / type.size)) {
      x += line_is_empty ? 0 : phrase.gap.value_or(width_of(" ", type));
      // A full stop after code may hang into the margin.
      const bool may_break = !line_is_empty && (phrase.gap != 0.0 || piece->text.size() > 2);
      if (may_break && x + piece->width * type.size > column_width()) {
        skip(leading);
        keep_together(leading);
        x = indent + hang;
      }
      if (!piece->text.empty()) put(piece, x, phrase, phrases[0].type.size - type.size);
      x += piece->width * type.size;
      line_is_empty = false;
    }
  }
  skip(leading);
}

void Typesetter::paragraph(std::string_view text, Type type, double indent) {
  if (text.size() < 256 && indent + width_of(text, type) <= column_width())
    return paragraph({{std::string(text), type}}, indent);
  std::vector<Phrase> words;
  for (const std::string_view word : words_of(text)) words.push_back({std::string(word), type});
  paragraph(words, indent);
}

void Typesetter::contents_line(const std::string& text, const std::string& number, Type type,
                               const std::string& destination) {
  const double number_room = width_of("000000", type);
  const std::vector<Shaped> lines = shaper_.wrap(text, *type.face, (column_width() - number_room) / type.size);
  keep_together(static_cast<double>(lines.size()) * type.leading());
  for (const Shaped& line : lines) {
    keep_together(type.leading());
    put(line, &line == lines.data() ? 0 : type.size, {.type = type});
    if (&line == &lines.back()) {
      const double step = width_of(" .", type);
      const double dots_end = column_width() - number_room / 2 - step;
      std::string leader;
      for (double x = dots_end - step; x > (line->width + 1.5) * type.size; x -= step) leader += " .";
      put(shaper_.shape(leader, *type.face), dots_end - width_of(leader, type),
          {.type = {type.face, type.size, TextRole::Note}});
      put(shaper_.shape(number, *type.face), column_width() - width_of(number, type), {.type = type});
    }
    pages_.back().links.emplace_back(
        Rect{.x = column_left(), .y = y_, .width = column_width(), .height = type.leading()}, destination);
    skip(type.leading());
  }
}

void Typesetter::figure(const Figure& figure, const Phrase& continued) {
  const double least_band = page_height() / 8;
  if (room() < std::min(least_band, figure.height)) next_column();
  for (double top = 0;;) {
    const double bottom = figure.height - top <= room() ? figure.height : clear_cut(figure, top, top + room());
    pages_.back().bands.push_back({&figure, {column_left(), y_}, top, bottom});
    skip(bottom - top);
    if (bottom == figure.height) return;
    top = bottom;
    next_column();
    paragraph({continued});
  }
}

}  // namespace ebnf2svg
