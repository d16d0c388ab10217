#pragma once

#include <compare>
#include <vector>

#include "grammar/source.h"

namespace ebnf2svg {

struct CharacterRange {
  char32_t first = 0;
  char32_t last = 0;

  auto operator<=>(const CharacterRange&) const = default;
};

/// A set of characters. Only `disjoint` takes ranges that are not sorted and disjoint.
using Ranges = std::vector<CharacterRange>;

Ranges disjoint(Ranges ranges);
Ranges complement(const Ranges& ranges);
Ranges united(Ranges one, const Ranges& other);
Ranges without(const Ranges& ranges, const Ranges& excluded);
std::size_t size_of(const Ranges& ranges);

/// A letter or a digit if there is one, and else whatever is easiest to type.
char32_t plainest_in(const Ranges& ranges);

/// Throws LocatedError, at `span`, if it runs backwards.
CharacterRange range_from(char32_t first, char32_t last, Span span);

}  // namespace ebnf2svg
