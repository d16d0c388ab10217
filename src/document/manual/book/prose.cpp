#include "document/manual/book/prose.h"

#include <algorithm>
#include <utility>

#include "document/manual/rich_formats.h"
#include "fonts/default_faces.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

constexpr double prose_size = 14;
constexpr double code_size = 11.5;

Type type_of(const Run& run, bool is_listing) {
  if (run.is_code) return {&default_face(DefaultFace::Mono), is_listing ? code_size : prose_size - 2};
  if (run.is_bold) return {&default_face(DefaultFace::SansBold), prose_size - 1.5};
  return {&default_face(run.is_italic ? DefaultFace::SerifItalic : DefaultFace::Serif), prose_size};
}

/// Word by word. The first one's gap is the line's indentation.
std::vector<Phrase> phrases_of(const PrintedLine& line, Typesetter& setter) {
  const bool is_listing = line.kind == PrintedLine::Kind::Code;
  const double space = setter.width_of(" ", type_of({.is_code = is_listing}, is_listing));
  std::vector<Phrase> phrases;
  double gap = 0;
  for (const Run& run : line.runs) {
    const std::vector<std::string_view> words = split(run.text, ' ');
    for (const std::string_view& word : words) {
      if (&word != words.data()) gap = is_listing ? gap + space : space;
      if (!word.empty())
        phrases.push_back(
            {std::string(word), type_of(run, is_listing), percent_encoded(run.stem), std::exchange(gap, 0)});
    }
  }
  return phrases;
}

}  // namespace

void set_block(Typesetter& setter, const RichText& block) {
  constexpr int deepest = 6;
  constexpr double step = 1.5 * prose_size;
  for (const PrintedLine& line : printed_lines(block)) {
    if (line.kind == PrintedLine::Kind::Heading) {
      std::string title;
      for (const Run& run : line.runs) title += run.text;
      setter.keep_together(setter.page_height() / 5);
      setter.skip(prose_size / 2);
      setter.heading(title, {&default_face(DefaultFace::SansBold), line.depth == 2 ? 21.0 : 18.0},
                     percent_encoded(line.label));
      continue;
    }
    const bool is_listing = line.kind == PrintedLine::Kind::Code;
    const Type usual = type_of({.is_code = is_listing}, is_listing);
    std::vector<Phrase> phrases = phrases_of(line, setter);
    const double indent = step * std::min(line.depth, deepest) +
                          (is_listing && !phrases.empty() ? std::min(*phrases[0].gap, setter.page_height() / 3) : 0);
    if (!line.label.empty()) {
      setter.paragraph(line.label, usual, std::max(0.0, indent - setter.width_of(line.label + " ", usual)));
      setter.skip(-usual.leading());
    }
    // The line takes its height and its baseline from its first phrase.
    phrases.insert(phrases.begin(), {.type = usual});
    if (phrases.size() > 1) phrases[1].gap = 0;
    setter.paragraph(phrases, indent, is_listing ? 2.4 * code_size : 0);
    if (line.ends_block) setter.skip(prose_size / (line.depth > 0 ? 4 : 2));
  }
}

}  // namespace ebnf2svg
