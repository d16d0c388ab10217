#pragma once

#include <array>
#include <initializer_list>
#include <memory>
#include <vector>

#include "flow/marks.h"
#include "layout/figure.h"

namespace ebnf2svg {

struct GridPoint {
  int x = 0;
  int y = 0;
};

/// Where a track meets the edge of a shape: a height or, for the drops of a sideways comb, an x.
struct Port {
  int at = 0;
  Marks marks;
};

/// The ports of one edge, top first and at least two radii apart. `main` is the one that a neighbour lines up with.
struct Side {
  std::vector<Port> ports;
  int main = 0;

  bool is_open() const { return ports.size() > 1; }
  int first() const { return ports.front().at; }
  int last() const { return ports.back().at; }
  Marks marks() const;
  Side moved_by(int distance) const;
};

/// Level and upright runs of track; every corner between them is rounded.
struct Stroke {
  std::array<GridPoint, 6> corners;
  std::size_t count = 0;
  Marks marks;
};

inline constexpr GridPoint east{.x = 1};
inline constexpr GridPoint west{.x = -1};
inline constexpr GridPoint south{.y = 1};

struct Arrowhead {
  GridPoint tip;
  GridPoint heading;
  Marks marks;
};

/// Lines of text within a rectangle, aligned as `anchor` says.
struct Caption {
  TextRole role = TextRole::Label;
  Anchor anchor = Anchor::Middle;
  double size = 1;  ///< In ems.
  std::vector<TextLine> lines;
  GridPoint at;
  int width = 0;
  int height = 0;
};

struct BoxShape {
  BoxRole role = BoxRole::Token;
  Marks marks;
  GridPoint at;
  int width = 0;
  int height = 0;
  int radius = 0;
  std::vector<Caption> captions;  ///< Placed relative to the box; a guard comes first.
  std::string rule;
  bool is_on_drop = false;  ///< Its track is upright.

  bool is_guarded() const { return captions.size() > 1 && captions[0].role == TextRole::Guard; }
};

struct Shape;
using ShapePtr = std::shared_ptr<const Shape>;

enum class Facing { Forwards, Mirrored, UpsideDown };

struct Child {
  ShapePtr shape;
  GridPoint at;
  Facing facing = Facing::Forwards;
  bool is_note = false;
};

/// A laid-out region. Trains head east into any port on its left edge and out of any on its right.
///
/// A shape draws no rail to join its own ports. Whatever holds it has to, and usually has a rail there anyway: that is
/// how an option inside a choice, or a choice inside a loop, comes to share one.
struct Shape {
  int width = 0;
  int height = 0;
  Side in;
  Side out;
  /// What it costs beyond its height; see costs.h.
  double penalty = 0;
  /// The top edge is clear but for the first entry's track, and nothing joins that: a bypass may share it.
  bool top_is_free = false;
  /// The bottom edge is clear but for the last exit's track, and nothing leaves that: a bypass may share it.
  bool bottom_is_free = false;
  /// Its children are the items of one row.
  bool is_row = false;
  /// For each row break, and each bypass round one, how many choices, loops and wrapped series hold it. The later
  /// breaks of a series count as one deeper than its first.
  std::vector<int> wrap_depths;
  /// A bypass runs along its top edge.
  bool has_bypass_on_top = false;

  std::vector<Stroke> strokes;
  std::vector<Arrowhead> arrows;
  std::vector<BoxShape> boxes;
  std::vector<Caption> captions;
  bool framed = false;
  std::vector<Child> children;

  bool is_bare() const { return height == 0; }
  bool is_box() const { return boxes.size() == 1 && children.empty(); }
  /// One way in and one way out, at the same height.
  bool is_level() const { return !in.is_open() && !out.is_open() && in.main == out.main; }

  void track(Marks marks, std::initializer_list<GridPoint> corners);
  /// Puts `child` at `at`, and takes on its penalty, its row breaks and a bypass on its top.
  void place(ShapePtr child, GridPoint at, Facing facing = Facing::Forwards);
  /// Counts this shape among those that hold its row breaks.
  void deepen_wraps();
  /// Level track from `from_x` to `to_x` at each port of `side`.
  void extend(const Side& side, int from_x, int to_x);
};

inline ShapePtr shared(Shape shape) {
  return std::make_shared<const Shape>(std::move(shape));
}

inline Side one_port(int at, Marks marks) {
  return {{{at, marks}}, at};
}

ShapePtr bare_track(Marks marks);

ShapePtr with_penalty(const ShapePtr& shape, double more);

}  // namespace ebnf2svg
