#include "read/reader.h"

#include <algorithm>
#include <array>

#include "grammar/text.h"
#include "read/antlr/antlr_reader.h"
#include "read/ebnf/ebnf_reader.h"
#include "read/foreign.h"
#include "read/lark/lark_reader.h"
#include "read/peg/peg_readers.h"
#include "read/tree_sitter/tree_sitter_reader.h"
#include "read/yacc/yacc_readers.h"

namespace ebnf2svg {
namespace {

/// Of two that are equally sure, the earlier wins.
constexpr std::array readers{&ebnf_reader,         &foreign_reader,      &exact::tree_sitter_reader,
                             &exact::antlr_reader, &exact::lemon_reader, &exact::yacc_reader,
                             &exact::pegen_reader, &exact::lark_reader,  &exact::pest_reader,
                             &exact::ford_reader,  &exact::peggy_reader};

}  // namespace

bool GrammarText::has_extension(std::string_view extensions) const {
  return !is_extract && is_among(hint, extensions);
}

const Reader& reader_for(const GrammarText& text, std::optional<Notation> named) {
  const auto confidence = [&](const Reader* reader) {
    if (named) return reader->reads(*named) ? Confidence::Certain : Confidence::None;
    return reader->recognise(text);
  };
  std::array<Confidence, readers.size()> confidences{};
  std::ranges::transform(readers, confidences.begin(), confidence);
  return *readers.at(std::ranges::max_element(confidences) - confidences.begin());
}

}  // namespace ebnf2svg
