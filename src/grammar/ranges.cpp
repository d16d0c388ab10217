#include "grammar/ranges.h"

#include <algorithm>
#include <utility>

#include "grammar/diagnostic.h"
#include "grammar/text.h"

namespace ebnf2svg {

Ranges disjoint(Ranges ranges) {
  std::sort(ranges.begin(), ranges.end());
  Ranges result;
  for (const CharacterRange& range : ranges) {
    if (result.empty() || result.back().last + 1 < range.first) result.push_back(range);
    result.back().last = std::max(result.back().last, range.last);
  }
  return result;
}

Ranges complement(const Ranges& ranges) {
  Ranges result;
  char32_t next = 0;
  for (const CharacterRange& range : ranges) {
    if (range.first > next) result.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= last_code_point) result.push_back({next, last_code_point});
  return result;
}

Ranges united(Ranges one, const Ranges& other) {
  one.insert(one.end(), other.begin(), other.end());
  return disjoint(std::move(one));
}

Ranges without(const Ranges& ranges, const Ranges& excluded) {
  return complement(united(complement(ranges), excluded));
}

std::size_t size_of(const Ranges& ranges) {
  std::size_t size = 0;
  for (const CharacterRange& range : ranges) size += range.last - range.first + 1;
  return size;
}

char32_t plainest_in(const Ranges& ranges) {
  for (const CharacterRange liked : {CharacterRange{'a', 'z'},
                                     {'A', 'Z'},
                                     {'1', '9'},
                                     {'0', '0'},
                                     {'!', '~'},
                                     {' ', ' '},
                                     {'\n', '\n'},
                                     {0xA1, 0xD7FF},
                                     {0xE000, last_code_point}}) {
    const auto found = std::ranges::find_if(
        ranges, [&](CharacterRange range) { return range.last >= liked.first && range.first <= liked.last; });
    if (found != ranges.end()) return std::max(found->first, liked.first);
  }
  return ranges.front().first;
}

CharacterRange range_from(char32_t first, char32_t last, Span span) {
  if (first > last) throw LocatedError(span, "this range runs backwards; expected its lower end first");
  return {first, last};
}

}  // namespace ebnf2svg
