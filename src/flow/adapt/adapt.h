#pragma once

// A generator's grammar is written for a program. This makes it one for readers.
#include <map>
#include <set>
#include <string>

#include "grammar/grammar.h"

namespace ebnf2svg {

struct AdaptOptions {
  bool spells_tokens = true;
  bool drops_recovery = true;  ///< The branches for errors, and the empty rules that only hold actions.
  bool drops_spacing = true;
  bool folds_precedence = false;
  bool compact = false;

  // The user's own wishes, for a grammar in any notation.
  std::set<std::string> hidden;
  std::map<std::string, std::string> spellings;
  std::map<std::string, std::string> new_names;
};

/// What no figure shows.
struct Omissions {
  std::size_t error_branches = 0;
  std::size_t empty_rules = 0;
  std::size_t spacing_rules = 0;
  std::size_t hidden_branches = 0;
  std::size_t hidden_rules = 0;
};

/// "left out 3 error branches, 1 empty rule", or nothing.
std::string to_text(const Omissions& omissions);

/// Throws std::runtime_error if a new name is taken.
Grammar adapt(Grammar grammar, const AdaptOptions& options, Omissions& omissions);

}  // namespace ebnf2svg
