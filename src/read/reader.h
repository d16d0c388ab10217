#pragma once

#include <span>

#include "read/link/names.h"
#include "read/mapped_text.h"
#include "read/read.h"

namespace ebnf2svg {

/// The grammar in one source. A reader's spans count within `text()`, and are mapped to the source afterwards.
struct GrammarText {
  std::uint32_t source = 0;
  MappedText mapped;
  std::string hint;         ///< The file's extension or the block's language, in lower case.
  bool is_extract = false;  ///< It is the blocks of a document, with a `block_separator` between each two.

  const std::string& text() const { return mapped.text(); }
  /// `extensions` has spaces between. The blocks of a document have none.
  bool has_extension(std::string_view extensions) const;
  Span at(std::size_t offset) const {
    return {source, static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(offset)};
  }
};

inline constexpr const char* too_many_rules = "this rule is past the limit of 100,000 rules";

/// What the readers of one grammar share, and fill.
struct ReadContext {
  const ReadOptions& options;
  const Sources& sources;
  /// The grammar at `path` from the folder of `importer`, or nothing. A file is opened once, and may be an input.
  /// Throws LocatedError, at `where`, if it cannot be read.
  std::function<const GrammarText*(const GrammarText& importer, const std::string& path, Span where)> import;
  Diagnostics diagnostics;
  Names names;
  std::vector<Rule> definitions;  ///< A name may have several.
  Pragmas pragmas;
  std::vector<DeclaredToken> tokens;
  std::vector<Comment> comments;
};

enum class Confidence {
  None,
  Possible,
  ByName,     ///< The file's extension says so.
  ByContent,  ///< It has what no other notation has.
  Certain,    ///< Both, or the user says so.
};

/// One family of notations.
struct Reader {
  /// How sure it is that the text is its kind.
  Confidence (*recognise)(const GrammarText& text);
  /// True if `--notation` with this value asks for this reader.
  bool (*reads)(Notation notation);
  /// Takes all its texts at once, since one may use the names of another. Throws LocatedError past a limit.
  void (*read)(std::span<const GrammarText* const> texts, ReadContext& context);
};

/// The reader of the `named` notation, or else the one that is surest of `text`.
const Reader& reader_for(const GrammarText& text, std::optional<Notation> named);

}  // namespace ebnf2svg
