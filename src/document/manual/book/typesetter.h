#pragma once

#include <map>
#include <optional>

#include "document/manual/paper.h"
#include "fonts/shaper.h"
#include "layout/figure.h"
#include "render/book.h"

namespace ebnf2svg {

struct Type {
  const Face* face;
  double size;
  TextRole role = TextRole::Label;

  double leading() const { return 1.35 * size; }
};

/// Text that a line breaks only if it must.
struct Phrase {
  std::string text;
  Type type;
  std::string destination;
  std::optional<double> gap;  ///< Before it, in place of a space.
};

/// Sets text and figures down the columns of successive pages.
class Typesetter {
 public:
  Typesetter(PageSize paper, Shaper& shaper) : paper_(paper), shaper_(shaper) {}

  void start_page();
  /// Sets what follows in `count` columns, from here down.
  void use_columns(int count);
  /// Moves on to the next column unless `height` still fits this one, or could fit none.
  void keep_together(double height);
  void skip(double height) { y_ += height; }

  /// A place for links to lead to: the line that is set next, in `type`.
  void destination(const std::string& name, Type type);
  /// A heading that links and bookmarks can lead to.
  void heading(const std::string& text, Type type, const std::string& name);
  /// Lines after the first are indented by `hang`.
  void paragraph(const std::vector<Phrase>& phrases, double indent = 0, double hang = 0);
  void paragraph(std::string_view text, Type type, double indent = 0);
  /// A name and, flush right, its page number, both leading to `destination`.
  void contents_line(const std::string& text, const std::string& number, Type type, const std::string& destination);
  /// A figure that is taller than the page continues on the next at full size, after `continued`.
  void figure(const Figure& figure, const Phrase& continued);

  double width_of(std::string_view text, Type type) { return shaper_.shape(text, *type.face)->width * type.size; }
  Text text_at(Point origin, std::string_view text, Type type);
  double page_height() const { return paper_.height - 2 * paper_.margin; }

  std::vector<Page>& pages() { return pages_; }
  /// The page, counted from 1, of each destination.
  const std::map<std::string, std::size_t>& page_numbers() const { return page_numbers_; }

 private:
  double column_width() const;
  double column_left() const;
  double room() const { return paper_.height - paper_.margin - y_; }
  void next_column();
  void put(const Shaped& text, double x, const Phrase& phrase, double drop = 0);

  PageSize paper_;
  Shaper& shaper_;
  std::vector<Page> pages_;
  std::map<std::string, std::size_t> page_numbers_;
  std::string section_;
  int columns_ = 1;
  int column_ = 0;
  double column_top_ = 0;
  double y_ = 0;
};

}  // namespace ebnf2svg
