#include "render/svg_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <tuple>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

std::string base64(std::string_view bytes) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < 3; ++i)
      bits = bits << 8 | (i < group.size() ? static_cast<unsigned char>(group[i]) : 0U);
    for (std::size_t i = 0; i < 4; ++i) text += i <= group.size() ? alphabet[bits >> (18 - 6 * i) & 0x3F] : '=';
  }
  return text;
}

/// The characters that the figure sets in each face, in order of first use.
std::vector<std::pair<const Face*, std::set<char32_t>>> characters_by_face(const Figure& figure) {
  std::vector<std::pair<const Face*, std::set<char32_t>>> used;
  for_each_text(figure, [&](const Text& text) {
    for (const TextLine& line : text.lines) {
      for (const GlyphRun& run : line.shaped->runs) {
        auto entry = std::ranges::find_if(used, [&](const auto& known) { return known.first == run.face; });
        if (entry == used.end()) entry = used.insert(entry, {run.face, {U' '}});
        for (const auto& [character, offset] : characters_of(line.shaped->text.substr(run.begin, run.end - run.begin)))
          entry->second.insert(character);
      }
    }
  });
  return used;
}

/// Right-to-left text swaps the meanings of start and end, so it is always anchored at its middle.
Anchor anchor_of(const Text& text) {
  if (std::ranges::any_of(text.lines, [](const TextLine& line) { return line.shaped->right_to_left; }))
    return Anchor::Middle;
  // The space that ends a wrapped line would shift it off centre.
  return text.lines.size() > 1 ? Anchor::Start : text.anchor;
}

void write_position(Markup& svg, const TextLine& line, Anchor anchor, double size) {
  svg.attribute("x", line.origin.x + line.shaped->width * size * fraction_at(anchor)).attribute("y", line.origin.y);
}

/// librsvg ignores `font-variant-ligatures`, but joins nothing across the edge of a tspan.
void write_characters(Markup& svg, const ShapedText& shaped) {
  const std::string_view text = shaped.text;
  if (!shaped.has_ligature || shaped.right_to_left) {
    svg.escaped(text);
    return;
  }
  const auto may_join = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t begin = 0, end = 1; begin < text.size(); begin = end++) {
    while (end < text.size() && !(may_join(text[end - 1]) && may_join(text[end]))) ++end;
    (svg << "<tspan>").escaped(text.substr(begin, end - begin)) << "</tspan>";
  }
}

void write_outlines(Markup& svg, const Text& text, Colour colour) {
  // One path for each line keeps a long label within libxml2's limit on the size of an attribute.
  for (const TextLine& line : text.lines) {
    svg << R"(<path class="glyphs" d=")";
    for (const GlyphRun& run : line.shaped->runs) {
      for (const Glyph& glyph : run.glyphs) {
        for (const OutlineStep& step : run.face->outline(glyph.id)) {
          svg << std::string_view(&step.verb, 1);
          for (const auto& [x, y] : step.points)
            svg << Point{line.origin.x + (glyph.x + x) * text.size, line.origin.y + (glyph.y + y) * text.size} << " ";
        }
      }
    }
    (svg << "\"").colour("fill", colour) << "/>\n";
  }
}

}  // namespace

SvgText::SvgText(const Figure& figure, TextMode mode) : mode_(mode) {
  if (mode == TextMode::Embed) {
    for (const auto& [face, characters] : characters_by_face(figure)) {
      const std::string subset = face->subset(characters);
      // Figures on one page share font names, so each subset is named after its content.
      const std::string family = fmt::format("ebnf2svg-{:016x}", stable_hash(subset));
      embedded_families_[face] = family;
      font_faces_ +=
          fmt::format("@font-face{{font-family:{};font-weight:{};font-style:{};src:url(data:font/ttf;base64,{})}}",
                      family, face->bold() ? "bold" : "normal", face->italic() ? "italic" : "normal", base64(subset));
    }
  }
  for_each_text(figure, [&](const Text& text) {
    if (usual_face_ == nullptr) std::tie(usual_face_, usual_size_) = std::pair(text.lines[0].shaped->face, text.size);
  });
}

std::string SvgText::family_list(const Face& face, const Text* text) const {
  std::vector<const Face*> fallbacks;
  for (const TextLine& line : text != nullptr ? std::span(text->lines) : std::span<const TextLine>()) {
    for (const GlyphRun& run : line.shaped->runs) {
      if (run.face != &face && std::ranges::count(fallbacks, run.face) == 0) fallbacks.push_back(run.face);
    }
  }
  std::string list;

  if (mode_ == TextMode::Embed) {
    if (embedded_families_.contains(&face)) list.append(embedded_families_.at(&face)).append(", ");
    for (const Face* fallback : fallbacks) list.append(embedded_families_.at(fallback)).append(", ");
  }
  const auto add_family = [&](const Face& named) { list.append("'").append(named.family()).append("', "); };
  add_family(face);
  // The stand-ins end in a generic family, after which a viewer looks no further.
  const std::size_t generic = face.stand_ins().rfind(' ') + 1;
  list.append(face.stand_ins(), 0, generic);
  for (const Face* fallback : fallbacks) add_family(*fallback);
  list.append(face.stand_ins(), generic);
  return list;
}

void SvgText::write_defaults(Markup& svg) const {
  if (usual_face_ != nullptr)
    svg.attribute("font-family", family_list(*usual_face_, nullptr)).attribute("font-size", usual_size_);
}

void SvgText::write(Markup& svg, const Text& text, Colour colour) const {
  constexpr std::array<std::string_view, 4> classes{"", "guard", "note", "title"};
  const Face& face = *text.lines[0].shaped->face;
  const Anchor anchor = anchor_of(text);
  const bool falls_back = std::ranges::any_of(text.lines, [&](const TextLine& line) {
    return std::ranges::any_of(line.shaped->runs, [&](const GlyphRun& run) { return run.face != &face; });
  });

  svg << "<text";
  if (text.role != TextRole::Label) svg.attribute("class", classes.at(static_cast<std::size_t>(text.role)));
  write_position(svg, text.lines[0], anchor, text.size);
  if (anchor != Anchor::Start) svg.attribute("text-anchor", anchor == Anchor::Middle ? "middle" : "end");
  if (text.lines[0].shaped->right_to_left) svg.attribute("direction", "rtl");
  if (falls_back || face.family() != usual_face_->family() || (mode_ == TextMode::Embed && &face != usual_face_)) {
    svg.attribute("font-family", family_list(face, &text));
  }
  if (text.size != usual_size_) svg.attribute("font-size", text.size);
  if (face.bold()) svg.attribute("font-weight", "bold");
  if (face.italic()) svg.attribute("font-style", "italic");
  // This has no attribute. On the root, a sheet's `font` shorthand would undo it.
  svg << R"( style="font-variant-ligatures:none")";
  // Under its outlines the text stays, unpainted, for searching and screen readers.
  svg.attribute("fill", mode_ == TextMode::Outline ? "none" : css_colour(colour)) << ">";
  for (const TextLine& line : text.lines) {
    if (text.lines.size() > 1) {
      write_position(svg << "<tspan", line, anchor, text.size);
      write_characters(svg << ">", *line.shaped);
      svg << (line.space_follows ? " </tspan>" : "</tspan>");
    } else {
      write_characters(svg, *line.shaped);
    }
  }
  svg << "</text>\n";
  if (mode_ == TextMode::Outline) write_outlines(svg, text, colour);
}

}  // namespace ebnf2svg
