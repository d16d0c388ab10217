#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ebnf2svg {

/// Prose or code with its structure, as Markdown has it. All text in it is plain and printable.
struct RichText {
  enum class Kind : std::uint8_t {
    Group,
    // Within a line.
    Text,
    Code,
    Emphasis,
    Strong,
    Struck,
    Link,
    RuleLink,
    Break,
    // Blocks.
    Paragraph,
    Heading,
    List,
    Item,
    Quote,
    Listing,
    Ruler,
    Table,
    Row,
    Cell,
  };

  Kind kind = Kind::Group;
  std::string text;  ///< The characters of `Text` or `Code`, the URL of a `Link`, or the rule of a `RuleLink`.
  std::vector<RichText> parts;
  /// The level of a heading, or the first number of an ordered list. A cell that heads its column has 1.
  std::optional<int> number;

  bool is_block() const { return kind >= Kind::Paragraph; }
};

inline RichText plain(std::string text) {
  return {RichText::Kind::Text, std::move(text)};
}

/// Its characters alone.
std::string text_in(const RichText& rich);

/// Code whose `parts` are text, or links round text. Tabs are expanded, and the common indentation is removed.
RichText listing_of(std::vector<RichText> parts);

}  // namespace ebnf2svg
