#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "flow/node.h"

namespace ebnf2svg {

/// Something in a sentence, as it is shown to the user.
struct Symbol {
  std::string label;
  bool is_token = false;
  bool is_example = false;  ///< It stands for a range of characters.

  /// Tokens in quotes, and names bare.
  std::string text() const;
};

/// Numbers symbols so that two boxes match the same thing exactly when they share a number. `[a-z]` and `"q"` overlap,
/// so character sets are cut into the pieces that tell all the boxes apart.
class Alphabet {
 public:
  /// Without `heeds_case`, ABNF's terminals count as written, as they must to compare with another notation's.
  explicit Alphabet(bool heeds_case) : heeds_case_(heeds_case) {}

  /// Every graph must be surveyed before the first call to `symbols_of`.
  void survey(const Node& graph);

  /// What `box` matches, leaving its guard aside.
  std::vector<int> symbols_of(const Node& box);
  /// A symbol that is nothing but its `key`.
  int opaque(const std::string& key, Symbol shown);
  /// The first character of each piece.
  const std::set<char32_t>& cuts() const { return cuts_; }
  /// A text that has this number.
  std::string spelling(int number) const;
  const Symbol& symbol(int number) const { return symbols_[static_cast<std::size_t>(number)]; }

 private:
  std::vector<CharacterRange> ranges_of(const TestBox& test) const;
  std::vector<int> word_symbols(const TestBox& test);

  bool heeds_case_;
  std::set<char32_t> cuts_;
  std::unordered_map<std::string, std::set<std::string>> spellings_;  ///< Exact tokens, by their lower case.
  std::unordered_map<std::string, int> numbers_;
  std::vector<Symbol> symbols_;
  std::unordered_map<int, CharacterRange> pieces_;
};

}  // namespace ebnf2svg
