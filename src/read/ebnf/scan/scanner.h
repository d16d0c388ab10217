#pragma once

#include <unordered_set>

#include "read/ebnf/token.h"

namespace ebnf2svg {

/// What a grammar defines, as far as a look at the starts of its lines can tell. It settles many a local doubt: `[b]`
/// is an option where `b` is a rule.
struct Vocabulary {
  std::unordered_set<std::string_view> names;
  bool has_angle_names = false;
  /// Signs that the grammar defines for itself, such as the `<<<` of `<<< x >>> ::= ...`.
  std::vector<std::string_view> signs;
};

/// Adds what `text` defines. It must outlive the vocabulary.
void add_to_vocabulary(Vocabulary& vocabulary, std::string_view text, std::span<const LineHead> heads);

/// Cuts `text` into tokens and comments. It never fails: what it cannot read becomes a token that `is_mistake`.
Scan scan(std::string_view text, Features features, const Vocabulary& vocabulary);

}  // namespace ebnf2svg
