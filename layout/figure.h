#pragma once

#include <array>
#include <string>
#include <vector>

#include "fonts/shaped_text.h"

/// A figure, fully resolved, so that painting it takes no geometry and no grammar. It guarantees that:
///  - all lengths are in px, with y pointing down, and everything lies within `width` and `height`;
///  - a segment is a level or upright line, or a quarter circle of the figure's radius;
///  - segments meet end to end or tangentially, and stop at the middles of two opposite sides of each box;
///  - the main drawing has two loose ends, and no track of it crosses another or is travelled both ways.
namespace ebnf2svg {

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

struct Rect {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

/// In the order in which they are painted.
enum class Emphasis { Plain, Removed, Added, Route };

enum class Turn { None, Clockwise, Anticlockwise };

struct Segment {
  Point from;
  Point to;
  Turn turn = Turn::None;
};

/// Where the two tangents of an arc meet.
inline Point corner_of(const Segment& arc) {
  const bool falls = (arc.to.x > arc.from.x) == (arc.to.y > arc.from.y);
  return falls == (arc.turn == Turn::Clockwise) ? Point{arc.to.x, arc.from.y} : Point{arc.from.x, arc.to.y};
}

struct Track {
  Emphasis emphasis = Emphasis::Plain;
  std::vector<Segment> segments;
};

struct Arrow {
  Emphasis emphasis = Emphasis::Plain;
  std::array<Point, 3> points;  ///< The tip is second.
};

enum class TextRole { Label, Guard, Note, Title };

/// The part of a line that must stay put if a viewer's font has other widths.
enum class Anchor { Start, Middle, End };

/// How far along a line its anchor lies.
constexpr double fraction_at(Anchor anchor) {
  if (anchor == Anchor::Middle) return 0.5;
  return anchor == Anchor::End ? 1 : 0;
}

struct TextLine {
  Shaped shaped;
  Point origin;  ///< The left end of the baseline.
  bool space_follows = false;
};

struct Text {
  TextRole role = TextRole::Label;
  Anchor anchor = Anchor::Middle;
  double size = 0;
  std::vector<TextLine> lines;
};

enum class BoxRole { Token, TokenClass, CharacterSet, Prose, Condition, Category };

struct Box {
  BoxRole role = BoxRole::Token;
  Emphasis emphasis = Emphasis::Plain;
  Rect rect;
  double radius = 0;
  Segment passage;  ///< From one side to the other, where the track would run.
  std::vector<Text> texts;
  std::vector<Segment> strikes;  ///< Through the text of a removed box.
  std::string rule;              ///< What a category box stands for.
  std::string link;              ///< Where it leads, if anywhere.
};

struct Drawing {
  std::vector<Track> tracks;  ///< At most one for each emphasis.
  std::vector<Arrow> arrows;
  std::vector<Box> boxes;
  std::vector<Text> texts;
  std::vector<Rect> frames;
};

struct Figure {
  std::string rule;
  std::string description;
  double width = 0;
  double height = 0;
  double stroke = 1;
  double radius = 0;
  bool solid_arrows = true;
  Drawing main;
  Drawing notes;  ///< Whatever only annotates: no train runs here.
};

/// Calls `visit` on every text of the figure, in boxes or not.
template <class Visit>
void for_each_text(const Figure& figure, const Visit& visit) {
  for (const Drawing* drawing : {&figure.main, &figure.notes}) {
    for (const Text& text : drawing->texts) visit(text);
    for (const Box& box : drawing->boxes) {
      for (const Text& text : box.texts) visit(text);
    }
  }
}

}  // namespace ebnf2svg
