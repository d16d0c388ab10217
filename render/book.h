#pragma once

#include <string>
#include <vector>

#include "layout/figure.h"

namespace ebnf2svg {

/// A horizontal band of a figure, which is all of it unless it is taller than a page.
struct Band {
  const Figure* figure = nullptr;
  Point at;
  double top = 0;
  double bottom = 0;
};

struct Page {
  double width = 0;
  double height = 0;
  std::string heading;  ///< Of the first section that is on the page.
  std::vector<Text> texts;
  std::vector<Text> link_texts;
  std::vector<Band> bands;
  std::vector<std::pair<Rect, std::string>> links;
  std::vector<std::pair<Point, std::string>> destinations;
};

struct Bookmark {
  std::string title;
  std::string destination;
};

/// A document set in pages. Lengths are in px. Its figures must outlive it, and their links are `#destination`.
struct Book {
  std::string title;
  std::string provenance;
  std::vector<Page> pages;
  std::vector<Bookmark> bookmarks;
};

}  // namespace ebnf2svg
