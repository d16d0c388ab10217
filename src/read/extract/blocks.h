#pragma once

#include "read/mapped_text.h"

namespace ebnf2svg {

/// A part of a document that may hold rules.
struct Block {
  MappedText text;
  std::string language;       ///< As the document tags it, in lower case.
  bool is_paragraph = false;  ///< It is running text, where no example code stands.
};

using Blocks = std::vector<Block>;

/// The code blocks of each kind of document, one file for each. They may throw DocumentError.
Blocks markdown_blocks(std::string_view document);
Blocks html_blocks(std::string_view document);
/// The source code and artwork of an RFC.
Blocks xml_blocks(std::string_view document);
Blocks restructured_text_blocks(std::string_view document);
Blocks asciidoc_blocks(std::string_view document);

struct DocumentError {
  std::size_t offset;
  std::string message;
};

/// What an entity of HTML, such as `&rarr;`, stands for. One that is not known stands for itself.
std::string decoded_entity(std::string_view entity);

/// The running text of a Markdown page, without the markup that is no part of a rule.
MappedText markdown_prose(std::string_view document);
/// An RFC as text, without its page breaks.
MappedText rfc_prose(std::string_view document);
/// Each paragraph of `prose` that has rules, from the first of them on.
Blocks paragraphs_with_rules(const MappedText& prose);

inline std::size_t offset_in(std::string_view document, std::string_view part) {
  return static_cast<std::size_t>(part.data() - document.data());
}

inline std::size_t margin_of(std::string_view line) {
  return std::min(line.find_first_not_of(" \t"), line.size());
}

}  // namespace ebnf2svg
