#include "document/manual/figure_pages.h"

#include <algorithm>

namespace ebnf2svg {

double clear_cut(const Figure& figure, double top, double limit) {
  std::vector<std::pair<double, double>> solids;
  for (const Drawing* drawing : {&figure.main, &figure.notes}) {
    for (const Box& box : drawing->boxes)
      solids.emplace_back(box.rect.y - figure.stroke, box.rect.y + box.rect.height + figure.stroke);
    for (const Text& text : drawing->texts)
      solids.emplace_back(text.lines.front().origin.y - text.size, text.lines.back().origin.y + text.size / 3);
    for (const Track& track : drawing->tracks) {
      for (const auto& [from, to, turn] : track.segments) {
        if (from.y == to.y) solids.emplace_back(from.y - figure.stroke, from.y + figure.stroke);
      }
    }
  }
  std::sort(solids.begin(), solids.end());
  double cut = top;
  double solid_end = top;
  for (const auto& [begin, end] : solids) {
    if (begin > solid_end && solid_end < limit) cut = std::min((solid_end + begin) / 2, limit);
    solid_end = std::max(solid_end, end);
  }
  return cut > (top + limit) / 2 ? cut : limit;
}

Book in_pages(const Figure& figure, double height) {
  Book book{.title = figure.rule};
  for (double top = 0, bottom = 0; top < figure.height; top = bottom) {
    bottom = figure.height - top <= height ? figure.height : clear_cut(figure, top, top + height);
    book.pages.push_back(
        {.width = figure.width, .height = bottom - top, .bands = {{.figure = &figure, .top = top, .bottom = bottom}}});
  }
  return book;
}

}  // namespace ebnf2svg
