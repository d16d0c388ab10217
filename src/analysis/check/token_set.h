#pragma once

#include <cstdint>
#include <vector>

namespace ebnf2svg {

/// A set of symbol numbers. It keeps only the words that have bits set, so its size follows its content.
class TokenSet {
 public:
  TokenSet() = default;
  explicit TokenSet(const std::vector<int>& symbols);

  bool empty() const { return words_.empty(); }
  bool operator==(const TokenSet&) const = default;

  /// Returns whether the set grew.
  bool add(const TokenSet& more);
  TokenSet shared_with(const TokenSet& other) const;
  std::vector<int> symbols() const;

 private:
  using Word = std::pair<int, std::uint64_t>;

  std::vector<Word> words_;
};

}  // namespace ebnf2svg
