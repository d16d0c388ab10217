#include "analysis/check/token_set.h"

#include <algorithm>
#include <bit>

namespace ebnf2svg {

TokenSet::TokenSet(const std::vector<int>& symbols) {
  for (const int symbol : symbols) {
    TokenSet one;
    one.words_.emplace_back(symbol / 64, std::uint64_t{1} << symbol % 64);
    add(one);
  }
}

bool TokenSet::add(const TokenSet& more) {
  bool grew = false;
  auto place = words_.begin();
  for (const auto& [index, bits] : more.words_) {
    place = std::ranges::lower_bound(place, words_.end(), index, {}, &Word::first);
    if (place == words_.end() || place->first != index) place = words_.insert(place, {index, 0});
    grew |= (bits & ~place->second) != 0;
    place->second |= bits;
  }
  return grew;
}

TokenSet TokenSet::shared_with(const TokenSet& other) const {
  TokenSet shared;
  for (const auto& [index, bits] : words_) {
    const auto place = std::ranges::lower_bound(other.words_, index, {}, &Word::first);
    if (place != other.words_.end() && place->first == index && (place->second & bits) != 0)
      shared.words_.emplace_back(index, place->second & bits);
  }
  return shared;
}

std::vector<int> TokenSet::symbols() const {
  std::vector<int> numbers;
  for (auto [index, bits] : words_) {
    for (; bits != 0; bits &= bits - 1) numbers.push_back(index * 64 + std::countr_zero(bits));
  }
  return numbers;
}

}  // namespace ebnf2svg
