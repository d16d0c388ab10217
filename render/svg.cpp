#include "render/svg.h"

#include <algorithm>
#include <array>

#include "render/svg_text.h"

namespace ebnf2svg {
namespace {

constexpr std::array<std::string_view, 4> emphasis_classes{"", " removed", " added", " route"};
constexpr std::array<std::string_view, 6> box_classes{"test",       "test token-class", "test character-set",
                                                      "test prose", "test condition",   "category"};

bool has_links(const Figure& figure) {
  const auto is_linked = [](const Box& box) { return !box.link.empty(); };
  return std::ranges::any_of(figure.main.boxes, is_linked) || std::ranges::any_of(figure.notes.boxes, is_linked);
}

class SvgWriter {
 public:
  SvgWriter(const Figure& figure, const RenderOptions& options)
      : figure_(figure),
        options_(options),
        palette_(palette_of(options.theme)),
        text_(figure, options.text),
        svg_(options.theme == Theme::Inherit) {}

  std::string write(std::string_view provenance) && {
    write_head(provenance);
    write_drawing(figure_.main);
    if (!figure_.notes.texts.empty()) {
      svg_ << "<g class=\"note\">\n";
      write_drawing(figure_.notes);
      svg_ << "</g>\n";
    }
    svg_ << "</svg>\n";
    return svg_.text();
  }

 private:
  void write_head(std::string_view provenance) {
    svg_ << R"(<svg xmlns="http://www.w3.org/2000/svg" class="ebnf2svg")";
    svg_.attribute("data-rule", figure_.rule).attribute("width", figure_.width).attribute("height", figure_.height);
    svg_ << " viewBox=\"0 0 " << Point{figure_.width, figure_.height} << "\"";
    // A screen reader does not look inside an image, and so would find no links.
    svg_.attribute("role", has_links(figure_) ? "group" : "img");
    text_.write_defaults(svg_);
    if (options_.theme == Theme::Auto) svg_.attribute("data-theme", "auto");
    if (options_.theme == Theme::Inherit) write_inherited_colours();
    if (!provenance.empty()) svg_.attribute("data-mark", provenance);
    (svg_ << ">\n<title>").escaped(figure_.rule) << "</title>\n<desc>";
    svg_.escaped(figure_.description) << "</desc>\n";
    std::string style = text_.font_faces();
    if (!options_.in_page) style += (options_.theme == Theme::Auto ? dark_scheme_css() : "") + options_.css;
    if (!style.empty()) (svg_ << "<style>").escaped(style) << "</style>\n";
    if (options_.transparent || options_.theme == Theme::Inherit) return;
    svg_ << "<rect class=\"background\"";
    svg_.attribute("width", figure_.width).attribute("height", figure_.height).colour("fill", palette_.paper) << "/>\n";
  }

  /// A viewer that knows no variables ignores the attributes that use them, and so inherits these.
  void write_inherited_colours() {
    svg_.attribute("data-theme", "inherit")
        .attribute("color", "var(--ebnf2svg-ink,currentColor)")
        .attribute("fill", "none");
    svg_.attribute("style", "max-width:100%;height:auto");
  }

  void write_drawing(const Drawing& drawing) {
    for (const Rect& frame : drawing.frames) {
      svg_ << "<rect class=\"frame\"";
      write_rect(frame, figure_.radius / 2);
      svg_.attribute("fill", "none");
      write_pen(frame_pen(figure_, palette_));
    }
    for (const Track& track : drawing.tracks) write_track(track);
    for (const Box& box : drawing.boxes) write_box(box);
    for (const Track& track : drawing.tracks) write_arrows(drawing.arrows, track.emphasis);
    for (const Text& text : drawing.texts) text_.write(svg_, text, text_colour(text, palette_));
  }

  void open(std::string_view element, std::string_view classes, Emphasis emphasis) {
    svg_ << "<" << element << " class=\"" << classes << emphasis_classes.at(static_cast<std::size_t>(emphasis)) << "\"";
  }

  /// Also ends the element.
  void write_pen(const Pen& pen) {
    svg_.colour("stroke", pen.colour).attribute("stroke-width", pen.width);
    if (!pen.dashes.empty()) svg_ << " stroke-dasharray=\"" << Point{pen.dashes[0], pen.dashes[1]} << "\"";
    svg_ << "/>\n";
  }

  void write_rect(const Rect& rect, double radius) {
    svg_.attribute("x", rect.x).attribute("y", rect.y).attribute("width", rect.width).attribute("height", rect.height);
    if (radius > 0) svg_.attribute("rx", radius);
  }

  void write_segments(const std::vector<Segment>& segments, const Pen& pen) {
    svg_ << " d=\"";
    const Point* at = nullptr;
    for (const Segment& segment : segments) {
      if (at == nullptr || *at != segment.from) svg_ << "M" << segment.from;
      if (segment.turn != Turn::None) {
        svg_ << "A" << Point{figure_.radius, figure_.radius}
             << (segment.turn == Turn::Clockwise ? " 0 0 1 " : " 0 0 0 ") << segment.to;
      } else if (segment.from.y == segment.to.y) {
        svg_ << "H" << segment.to.x;
      } else if (segment.from.x == segment.to.x) {
        svg_ << "V" << segment.to.y;
      } else {
        svg_ << "L" << segment.to;
      }
      at = &segment.to;
    }
    svg_ << R"(" fill="none")";
    write_pen(pen);
  }

  void write_track(const Track& track) {
    if (track.segments.empty()) return;
    open("path", "track", track.emphasis);
    write_segments(track.segments, track_pen(track.emphasis, figure_, palette_));
  }

  void write_arrows(const std::vector<Arrow>& arrows, Emphasis emphasis) {
    if (std::ranges::find(arrows, emphasis, &Arrow::emphasis) == arrows.end()) return;
    open("path", "arrow", emphasis);
    svg_ << " d=\"";
    for (const auto& [arrow_emphasis, points] : arrows) {
      if (arrow_emphasis == emphasis)
        svg_ << "M" << points[0] << "L" << points[1] << "L" << points[2] << (figure_.solid_arrows ? "Z" : "");
    }
    const Pen pen = track_pen(emphasis, figure_, palette_);
    if (figure_.solid_arrows) {
      (svg_ << "\"").colour("fill", pen.colour) << "/>\n";
    } else {
      svg_ << R"(" fill="none" stroke-linejoin="round")";
      write_pen({pen.colour, pen.width});
    }
  }

  void write_box(const Box& box) {
    // A site's colour for links may be too faint for thin lines.
    const std::string_view style =
        options_.theme == Theme::Inherit ? R"( style="color:inherit;text-decoration:none")" : "";
    if (!box.link.empty()) (svg_ << "<a").attribute("href", box.link) << style << ">\n";
    open("g", box_classes.at(static_cast<std::size_t>(box.role)), box.emphasis);
    svg_ << ">\n<rect";
    write_rect(box.rect, box.radius);
    svg_.colour("fill", box_fill(box, palette_));
    const Pen pen = box_pen(box, figure_, palette_);
    write_pen(pen);
    for (const Text& text : box.texts) text_.write(svg_, text, text_colour(text, palette_));
    if (!box.strikes.empty()) {
      svg_ << "<path class=\"strike\"";
      write_segments(box.strikes, {pen.colour, figure_.stroke});
    }
    svg_ << (box.link.empty() ? "</g>\n" : "</g>\n</a>\n");
  }

  const Figure& figure_;
  const RenderOptions& options_;
  const Palette& palette_;
  SvgText text_;
  Markup svg_;
};

}  // namespace

std::string to_svg(const Figure& figure, const RenderOptions& options, std::string_view provenance) {
  return SvgWriter(figure, options).write(provenance);
}

}  // namespace ebnf2svg
