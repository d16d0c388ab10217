#pragma once

#include <string>
#include <vector>

#include "document/file_stems.h"
#include "flow/flow_grammar.h"
#include "grammar/commentary.h"
#include "grammar/rich_text.h"
#include "render/book.h"

namespace ebnf2svg {

/// All text here is plain and printable; each format escapes it in its own way.
struct ManualEntry {
  std::string name;
  std::string stem;
  std::vector<RichText> before;  ///< The author's headings and prose since the last entry.
  int level = 2;                 ///< Of its heading.
  std::vector<RichText> description;
  std::optional<RichText> listing;  ///< Nothing if a block before it shows the rule.
  std::vector<std::size_t> used_by;
  Figure figure;
  std::string characters;         ///< The figure as text, which Markdown shows in place of an image.
  std::vector<std::string> held;  ///< The stem of each rule that has this figure for its own.
  std::size_t pages = 0;          ///< Those of `latex_pages`, if it gave any.
};

struct ManualTable {
  std::string title;
  std::string key_heading;
  std::string value_heading;
  std::vector<std::pair<std::string, std::string>> rows;
};

struct IndexEntry {
  std::string terminal;
  std::vector<std::size_t> entries;
};

/// What a reference document says, in any format. Entries refer to each other by their places in `entries`.
struct Manual {
  std::string title;
  std::vector<ManualEntry> entries;
  std::vector<RichText> closing;    ///< The author's headings and prose after the last entry.
  std::vector<ManualTable> tables;  ///< Richards' labels and synonyms, where the grammar has them.
  std::vector<IndexEntry> index;
};

inline constexpr std::string_view index_title = "Index of terminals";

/// Everything but the figures. `graphs` are those of `rules`, and a rule that is reprinted is broken to fit `columns`.
Manual compile_manual(Commentary commentary, const FlowGrammar& flows, const std::vector<const Rule*>& rules,
                      const std::vector<FlowGraph>& graphs, const FileStems& stems, std::size_t columns);

/// A line of the table of contents.
struct ContentsLine {
  std::string title;
  std::string anchor;
  bool is_section = false;
};

/// The author's sections and the entries, in order.
std::vector<ContentsLine> contents_of(const Manual& manual);

/// The width for a figure on a phone, in px.
inline constexpr double phone_width = 358;

struct PageFigure {
  std::string svg;
  std::string narrow_svg;  ///< Empty if the other fits a phone.
};

/// The document as one self-contained page. `figures` has that of each entry, and `css` is the user's.
std::string manual_html(const Manual& manual, const std::vector<PageFigure>& figures, const std::string& css);

/// These refer to each figure as `<folder>/<stem>.<extension>`.
std::string manual_markdown(const Manual& manual, const std::string& folder, std::string_view extension);
std::string manual_latex(const Manual& manual, const std::string& folder, std::string_view extension);

/// A figure that is too tall for a LaTeX page, cut into pages. Their PDF has the `paged_stem`, which is no rule's.
std::optional<Book> latex_pages(const Figure& figure);
std::string paged_stem(const std::string& stem);

}  // namespace ebnf2svg
