#include "document/manual/book/book.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "document/manual/book/prose.h"
#include "document/manual/book/typesetter.h"
#include "fonts/default_faces.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

using PageNumbers = std::map<std::string, std::size_t>;

using Section = Bookmark;

/// A rule's destination is percent-encoded, so it never starts with "%-".
Section back_matter(std::string_view title) {
  return {std::string(title), "%-" + percent_encoded(title)};
}

Section section_of(const ManualEntry& entry) {
  return {entry.name, percent_encoded(entry.stem)};
}

std::vector<Section> sections_of(const Manual& manual) {
  std::vector<Section> sections;
  for (const ContentsLine& line : contents_of(manual)) sections.push_back({line.title, percent_encoded(line.anchor)});
  for (const ManualTable& table : manual.tables) sections.push_back(back_matter(table.title));
  if (!manual.index.empty()) sections.push_back(back_matter(index_title));
  return sections;
}

class BookSetter {
 public:
  BookSetter(const Manual& manual, PageSize paper, Shaper& shaper) : manual_(manual), paper_(paper), shaper_(shaper) {}

  std::vector<Page> pages() {
    // The contents take the same room whatever their numbers are, so a first setting tells where the body starts.
    const std::size_t front_pages = front({}, 0).size();
    Typesetter body(paper_, shaper_);
    body.start_page();
    for (const ManualEntry& entry : manual_.entries) set_rule(body, entry);
    for (const RichText& block : manual_.closing) set_block(body, block);
    for (const ManualTable& table : manual_.tables) set_table(body, table);
    if (!manual_.index.empty()) set_index(body, front_pages);

    std::vector<Page> pages = front(body.page_numbers(), front_pages);
    std::ranges::move(body.pages(), std::back_inserter(pages));
    for (std::size_t i = 0; i < pages.size(); ++i) set_margins(body, pages[i], i + 1);
    return pages;
  }

 private:
  std::vector<Page> front(const PageNumbers& numbers, std::size_t offset) {
    Typesetter setter(paper_, shaper_);
    setter.start_page();
    setter.paragraph(manual_.title, title_);
    setter.skip(title_.size);
    setter.heading("Contents", heading_, back_matter("Contents").destination);
    setter.use_columns(2);
    std::set<std::string> of_author;
    for (const ContentsLine& line : contents_of(manual_)) {
      if (line.is_section) of_author.insert(percent_encoded(line.anchor));
    }
    for (const auto& [title, destination] : sections_of(manual_)) {
      const auto number = numbers.find(destination);
      setter.contents_line(title, number == numbers.end() ? "" : std::to_string(number->second + offset),
                           of_author.contains(destination) ? terminal_ : small_, destination);
    }
    return std::move(setter.pages());
  }

  /// Each with a comma after it, but the last.
  template <class Label>
  void add_links(std::vector<Phrase>& phrases, const std::vector<std::size_t>& entries, const Label& label) const {
    for (const std::size_t& entry : entries) {
      const Section section = section_of(manual_.entries[entry]);
      phrases.push_back({label(section) + (&entry == &entries.back() ? "" : ","), small_, section.destination});
    }
  }

  void set_rule(Typesetter& setter, const ManualEntry& entry) {
    const double gap = body_.size / 2;
    for (const RichText& block : entry.before) {
      // A heading stays with the rule that opens its section.
      if (&block == &entry.before.back() && block.kind == RichText::Kind::Heading)
        setter.keep_together(8 * heading_.leading() + entry.figure.height);
      set_block(setter, block);
    }
    double lead_in = heading_.leading() + 2 * gap;
    for (const RichText& block : entry.description) {
      lead_in += gap + body_.leading() *
                           (1 + static_cast<double>(text_in(block).size()) * body_.size / 2 / paper_.text_width());
    }
    const auto lines = entry.listing ? std::ranges::count(text_in(*entry.listing), '\n') + 1 : 0;
    const double text_height = code_.leading() * static_cast<double>(std::min<std::ptrdiff_t>(lines, 4) + 2);
    setter.keep_together(lead_in + entry.figure.height);
    setter.keep_together(lead_in + std::min(entry.figure.height, setter.page_height() / 4));
    setter.keep_together(lead_in + entry.figure.height + text_height);

    for (const std::string& stem : entry.held) setter.destination(percent_encoded(stem), heading_);
    setter.heading(entry.name, heading_, section_of(entry).destination);
    for (const RichText& block : entry.description) set_block(setter, block);
    setter.figure(entry.figure, {abridged(entry.name, 60) + ", continued", aside_});
    setter.skip(gap);
    if (entry.listing) set_block(setter, *entry.listing);
    if (!entry.used_by.empty()) {
      std::vector<Phrase> users{{"Used by", aside_}};
      add_links(users, entry.used_by, [](const Section& section) { return section.title; });
      setter.paragraph(users);
    }
    setter.skip(3 * gap);
  }

  void set_table(Typesetter& setter, const ManualTable& table) const {
    const double key_width = 10 * code_.size;
    setter.heading(table.title, heading_, back_matter(table.title).destination);
    const auto set_row = [&](const std::string& key, const std::string& value, Type type) {
      setter.keep_together(2 * type.leading());
      setter.paragraph(key, type);
      if (setter.width_of(key, type) < key_width - type.size) setter.skip(-type.leading());
      setter.paragraph(value, type, key_width);
    };
    set_row(table.key_heading, table.value_heading, aside_);
    for (const auto& [key, value] : table.rows) set_row(key, value, code_);
    setter.skip(2 * body_.size);
  }

  void set_index(Typesetter& setter, std::size_t offset) const {
    setter.keep_together(setter.page_height());
    setter.heading(std::string(index_title), heading_, back_matter(index_title).destination);
    setter.use_columns(2);
    for (const IndexEntry& entry : manual_.index) {
      std::vector<Phrase> phrases{{entry.terminal, terminal_}};
      add_links(phrases, entry.entries, [&](const Section& section) {
        return section.title + " " + std::to_string(setter.page_numbers().at(section.destination) + offset);
      });
      setter.paragraph(phrases, 0, 1.5 * small_.size);
    }
  }

  void set_margins(Typesetter& setter, Page& page, std::size_t number) const {
    const std::string folio = std::to_string(number);
    page.texts.push_back(setter.text_at(
        {(paper_.width - setter.width_of(folio, small_)) / 2, paper_.height - paper_.margin / 2}, folio, small_));
    if (number == 1) return;
    const std::string heading = abridged(page.heading, 50);
    page.texts.push_back(setter.text_at({paper_.margin, paper_.margin / 1.7}, abridged(manual_.title, 40), aside_));
    page.texts.push_back(setter.text_at(
        {paper_.width - paper_.margin - setter.width_of(heading, aside_), paper_.margin / 1.7}, heading, aside_));
  }

  const Manual& manual_;
  PageSize paper_;
  Shaper& shaper_;
  Type title_{&default_face(DefaultFace::SansBold), 28};
  Type heading_{&default_face(DefaultFace::SansBold), 16};
  Type body_{&default_face(DefaultFace::Serif), 14};
  Type small_{&default_face(DefaultFace::Serif), 12.5};
  Type terminal_{&default_face(DefaultFace::SansBold), 11.5};
  Type aside_{&default_face(DefaultFace::SerifItalic), 12.5, TextRole::Note};
  Type code_{&default_face(DefaultFace::Mono), 11.5};
};

}  // namespace

Book manual_book(const Manual& manual, Paper paper, Shaper& shaper) {
  const PageSize size = size_of(paper);
  Book book{.title = manual.title,

            .pages = BookSetter(manual, size, shaper).pages(),
            .bookmarks = sections_of(manual)};
  book.bookmarks.insert(book.bookmarks.begin(), back_matter("Contents"));
  return book;
}

}  // namespace ebnf2svg
