//   ┌╌╌╌╌╌╌╌╌╌╌╌╌╌╌┐
//  ─┼─── letter ───┼─
//   ╎ except  x    ╎
//   └╌╌╌╌╌╌╌╌╌╌╌╌╌╌┘

#include <algorithm>

#include "layout/captions.h"
#include "layout/fitter.h"
#include "layout/rails.h"

namespace ebnf2svg {
namespace {

/// The word "except" and, beside it or under it, the excluded part.
Shape exception_note(Fitter& fitter, const Node& excluded, int limit) {
  const Metrics& metrics = fitter.metrics();
  Caption word = set_note(fitter, excluded.is_bare() ? "but not empty" : "except", limit, Anchor::Start);
  Shape note{.width = word.width, .height = word.height};
  if (!excluded.is_bare()) {
    const ShapePtr part = fitter.fit_closed(excluded, limit);
    const bool beside = word.width + metrics.link + part->width <= limit;
    const GridPoint at = beside ? GridPoint{word.width + metrics.link, std::max(0, word.height / 2 - part->in.main)}
                                : GridPoint{0, word.height + metrics.note_gap};
    if (beside) word.at.y = at.y + part->in.main - word.height / 2;
    note.width = std::max(note.width, at.x + part->width);
    note.height = std::max(word.at.y + word.height, at.y + part->height);
    note.place(part, at);
  }
  note.captions.push_back(std::move(word));
  return note;
}

}  // namespace

ShapePtr fit_exclusion(Fitter& fitter, const Node& node, int limit) {
  const Metrics& metrics = fitter.metrics();
  const int padding = metrics.frame_padding;
  const int side = padding + metrics.rail_inset;
  const ShapePtr note = shared(exception_note(fitter, node.excluded(), limit - 2 * side));
  const ShapePtr body = centred(fitter.fit_closed(node.body(), limit - 2 * side), note->width);
  const int note_top = padding + body->height + metrics.track_gap;
  Shape shape{.width = body->width + 2 * side,
              .height = note_top + note->height + padding,
              .in = body->in.moved_by(padding),
              .out = body->out.moved_by(padding),
              .framed = true};
  shape.place(body, {side, padding});
  shape.extend(shape.in, 0, side);
  shape.extend(shape.out, side + body->width, shape.width);
  shape.place(note, {(shape.width - note->width) / 2, note_top});
  shape.children.back().is_note = true;
  return shared(std::move(shape));
}

}  // namespace ebnf2svg
