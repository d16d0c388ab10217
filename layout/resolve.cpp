#include "layout/resolve.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t usual_boxes = 8;
constexpr std::size_t segments_for_each_box = 8;

/// Takes a shape's own coordinates to the root's.
struct Placement {
  GridPoint origin;
  GridPoint sign{1, 1};
  bool is_note = false;

  GridPoint operator()(GridPoint at) const { return {origin.x + sign.x * at.x, origin.y + sign.y * at.y}; }

  GridPoint top_left(GridPoint at, int width, int height) const {
    return (*this)({at.x + (sign.x < 0 ? width : 0), at.y + (sign.y < 0 ? height : 0)});
  }

  Placement of(const Child& child) const {
    const bool mirrored = child.facing != Facing::Forwards;
    const bool flipped = child.facing == Facing::UpsideDown;
    return {
        (*this)({child.at.x + (mirrored ? child.shape->width : 0), child.at.y + (flipped ? child.shape->height : 0)}),
        {mirrored ? -sign.x : sign.x, flipped ? -sign.y : sign.y},
        is_note || child.is_note};
  }
};

Emphasis emphasis_of(Marks marks) {
  if (marks.in_old != marks.in_new) return marks.in_new ? Emphasis::Added : Emphasis::Removed;
  return marks.on_route ? Emphasis::Route : Emphasis::Plain;
}

GridPoint heading_from(GridPoint from, GridPoint to) {
  return {std::clamp(to.x - from.x, -1, 1), std::clamp(to.y - from.y, -1, 1)};
}

std::vector<Segment> strikes_through(const std::vector<Text>& texts) {
  constexpr double overhang = 0.2;
  constexpr double low = 0.1;
  constexpr double high = 0.5;
  constexpr double sign_clearance = 0.4;
  std::vector<Segment> strikes;
  for (const Text& text : texts) {
    for (const auto& [shaped, origin, space_follows] : text.lines) {
      const Point from{origin.x - overhang * text.size, origin.y - low * text.size};
      const Point to{origin.x + (shaped->width + overhang) * text.size, origin.y - high * text.size};
      if (shaped->text.size() > 2 || is_alnum(shaped->text[0])) {
        strikes.push_back({from, to});
        continue;
      }
      // A line through "-" or "." would hide it, so only its two ends are drawn.
      const double reach = sign_clearance * text.size;
      const double middle = (from.y + to.y) / 2;
      strikes.push_back({{from.x - reach, middle + reach}, {from.x, middle + reach / 2}});
      strikes.push_back({{to.x, middle - reach / 2}, {to.x + reach, middle - reach}});
    }
  }
  return strikes;
}

class Resolver {
 public:
  Resolver(Figure& figure, const Metrics& metrics, double scale) : figure_(figure), metrics_(metrics), scale_(scale) {}

  void add(const Shape& shape, const Placement& place) {
    Drawing& drawing = place.is_note ? figure_.notes : figure_.main;
    for (const Child& child : shape.children) add(*child.shape, place.of(child));
    for (const Stroke& stroke : shape.strokes) add_stroke(track_for(drawing, emphasis_of(stroke.marks)), stroke, place);
    for (const Arrowhead& arrow : shape.arrows) drawing.arrows.push_back(arrow_from(arrow, place));
    for (const BoxShape& box : shape.boxes) drawing.boxes.push_back(box_from(box, place));
    for (const Caption& caption : shape.captions) {
      Drawing& owner = caption.role == TextRole::Note ? figure_.notes : drawing;
      owner.texts.push_back(text_from(caption, place.top_left(caption.at, caption.width, caption.height)));
    }
    const int frame_width = shape.width - 2 * metrics_.rail_inset;
    if (shape.framed)
      figure_.notes.frames.push_back(
          rect(place.top_left({metrics_.rail_inset, 0}, frame_width, shape.height), frame_width, shape.height));
  }

 private:
  /// The half unit puts a thin line in the middle of a pixel.
  Point point(double x, double y) const { return {(x + 0.5) * scale_, (y + 0.5) * scale_}; }
  Point point(GridPoint at) const { return point(at.x, at.y); }
  Rect rect(GridPoint at, int width, int height) const {
    return {.x = point(at).x, .y = point(at).y, .width = width * scale_, .height = height * scale_};
  }

  static Track& track_for(Drawing& drawing, Emphasis emphasis) {
    const auto place = std::ranges::lower_bound(drawing.tracks, emphasis, {}, &Track::emphasis);
    if (place != drawing.tracks.end() && place->emphasis == emphasis) return *place;
    Track& track = *drawing.tracks.insert(place, {emphasis});
    track.segments.reserve(usual_boxes * segments_for_each_box);
    return track;
  }

  void add_stroke(Track& track, const Stroke& stroke, const Placement& place) const {
    GridPoint pen = place(stroke.corners[0]);
    const auto draw_to = [&](GridPoint to, Turn turn) {
      if (to.x != pen.x || to.y != pen.y) track.segments.push_back({point(pen), point(to), turn});
      pen = to;
    };
    const int radius = metrics_.radius;
    for (std::size_t i = 1; i + 1 < stroke.count; ++i) {
      const GridPoint corner = place(stroke.corners.at(i));
      const GridPoint in = heading_from(place(stroke.corners.at(i - 1)), corner);
      const GridPoint out = heading_from(corner, place(stroke.corners.at(i + 1)));
      draw_to({corner.x - in.x * radius, corner.y - in.y * radius}, Turn::None);
      draw_to({corner.x + out.x * radius, corner.y + out.y * radius},
              in.x * out.y > in.y * out.x ? Turn::Clockwise : Turn::Anticlockwise);
    }
    draw_to(place(stroke.corners.at(stroke.count - 1)), Turn::None);
  }

  Arrow arrow_from(const Arrowhead& arrow, const Placement& place) const {
    const GridPoint tip = place(arrow.tip);
    const GridPoint heading{arrow.heading.x * place.sign.x, arrow.heading.y * place.sign.y};
    const auto barb = [&](double side) {
      return point(tip.x - heading.x * metrics_.arrow_length - heading.y * side,
                   tip.y - heading.y * metrics_.arrow_length + heading.x * side);
    };
    return {emphasis_of(arrow.marks), {barb(-metrics_.arrow_half_width), point(tip), barb(metrics_.arrow_half_width)}};
  }

  Segment passage_through(const BoxShape& box, const Placement& place) const {
    const GridPoint from =
        box.is_on_drop ? GridPoint{box.at.x + box.width / 2, box.at.y} : GridPoint{box.at.x, box.at.y + box.height / 2};
    const GridPoint to =
        box.is_on_drop ? GridPoint{from.x, from.y + box.height} : GridPoint{from.x + box.width, from.y};
    return {point(place(from)), point(place(to))};
  }

  Box box_from(const BoxShape& shape, const Placement& place) const {
    const GridPoint at = place.top_left(shape.at, shape.width, shape.height);
    Box box{.role = shape.role,
            .emphasis = emphasis_of(shape.marks),
            .rect = rect(at, shape.width, shape.height),
            .radius = shape.radius * scale_,
            .passage = passage_through(shape, place),
            .rule = shape.rule};
    for (const Caption& caption : shape.captions)
      box.texts.push_back(text_from(caption, {at.x + caption.at.x, at.y + caption.at.y}));
    if (box.emphasis == Emphasis::Removed) box.strikes = strikes_through(box.texts);
    return box;
  }

  Text text_from(const Caption& caption, GridPoint at) const {
    const double size = caption.size * em;
    const double pitch = std::round(metrics_.line_height * caption.size);
    const double slack_share = fraction_at(caption.anchor);
    double baseline =
        at.y + (caption.height - pitch * static_cast<double>(caption.lines.size() - 1)) / 2 + metrics_.baseline * size;
    Text text{caption.role, caption.anchor, size * scale_, caption.lines};
    for (TextLine& line : text.lines) {
      line.origin = point(at.x + (caption.width - line.shaped->width * size) * slack_share, baseline);
      baseline += pitch;
    }
    return text;
  }

  Figure& figure_;
  const Metrics& metrics_;
  double scale_;
};

/// Joins the straight pieces of a track that touch or overlap: files shrink, and dashes run evenly.
void join_lines(Track& track) {
  std::vector<Segment>& segments = track.segments;
  const auto lines_end =
      std::stable_partition(segments.begin(), segments.end(), [](const Segment& s) { return s.turn == Turn::None; });
  const auto key = [](const Segment& s) {
    return s.from.y == s.to.y ? std::tuple(0, s.from.y, s.from.x) : std::tuple(1, s.from.x, s.from.y);
  };
  std::for_each(segments.begin(), lines_end, [](Segment& s) {
    if (s.to.x < s.from.x || s.to.y < s.from.y) std::swap(s.from, s.to);
  });
  std::sort(segments.begin(), lines_end, [&](const Segment& a, const Segment& b) { return key(a) < key(b); });
  auto kept = segments.begin();
  for (auto next = segments.begin(); next != lines_end; ++next) {
    Segment* last = kept == segments.begin() ? nullptr : &*(kept - 1);
    const bool in_line = last != nullptr && std::get<0>(key(*last)) == std::get<0>(key(*next)) &&
                         std::get<1>(key(*last)) == std::get<1>(key(*next));
    if (in_line && next->from.x <= last->to.x && next->from.y <= last->to.y) {
      last->to = {std::max(last->to.x, next->to.x), std::max(last->to.y, next->to.y)};
    } else {
      *kept++ = *next;
    }
  }
  segments.erase(kept, lines_end);
}

}  // namespace

Figure resolve(const Shape& root, const Style& style, double scale) {
  Figure figure{.width = (root.width + 1) * scale,
                .height = (root.height + 1) * scale,
                .stroke = style.metrics.stroke * scale,
                .radius = style.metrics.radius * scale,
                .solid_arrows = style.solid_arrows};
  figure.main.boxes.reserve(usual_boxes);
  figure.main.arrows.reserve(2 * usual_boxes);
  Resolver(figure, style.metrics, scale).add(root, {});
  for (Drawing* drawing : {&figure.main, &figure.notes}) std::ranges::for_each(drawing->tracks, join_lines);
  return figure;
}

}  // namespace ebnf2svg
