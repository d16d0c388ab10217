#include "read/reader.h"

#include <algorithm>
#include <array>

#include "read/ebnf/ebnf_reader.h"
#include "read/foreign.h"

namespace ebnf2svg {
namespace {

/// Of two that are equally sure, the earlier wins.
constexpr std::array readers{&ebnf_reader, &foreign_reader};

}  // namespace

const Reader& reader_for(const GrammarText& text, std::optional<Notation> named) {
  const auto confidence = [&](const Reader* reader) {
    if (named) return reader->reads(*named) ? Confidence::Certain : Confidence::None;
    return reader->recognise(text);
  };
  return *std::ranges::max(readers, {}, confidence);
}

}  // namespace ebnf2svg
