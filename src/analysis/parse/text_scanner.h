#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>

#include "analysis/language/automata.h"
#include "analysis/language/first_sets.h"
#include "grammar/letter_case.h"
#include "grammar/text.h"

namespace ebnf2svg {

/// How the tokens of a text are told apart.
enum class Separation {
  None,      ///< Every character counts.
  Space,     ///< White space may stand between them.
  Explicit,  ///< Each ends with a `token_separator`.
};

inline constexpr char token_separator = '\x1F';

/// What a parser knows of a grammar's tokens before it has a text.
struct TokenTable {
  TokenTable(const Automata& automata, Separation how, bool space_is_token);

  /// The bytes with which the leaf may start; nothing if it consumes none.
  std::optional<FirstSets::Bits> first_bytes(const Leaf& leaf) const;
  bool is_spelling(std::string_view text) const {
    return spellings.contains(text) || any_case_spellings.contains(case_folded(text));
  }

  Separation separation;
  std::string spaces = " \t\r\n\f\v";            ///< Those that are skipped.
  std::set<std::string, std::less<>> spellings;  ///< Of the terminals and names outside words.
  std::set<std::string, std::less<>> any_case_spellings;
  std::set<std::size_t, std::greater<>> spelling_lengths;  ///< Longest first.
  bool has_lexer = false;
  bool reserves_keywords = false;
  /// The lexer is elsewhere, and the keywords are known only by their names.
  bool capitals_ignore_case = false;
};

/// A text is past a limit on the work or the memory that it may take.
struct ParseLimit : std::runtime_error {
  ParseLimit(std::size_t offset, const std::string& message) : std::runtime_error(message), at(offset) {}
  std::size_t at;
};

/// Matches leaves in one text, and counts the steps that a parser takes in it.
class TextScanner {
 public:
  TextScanner(const TokenTable& table, std::string_view text, std::int64_t& steps_left)
      : table_(table), text_(text), steps_left_(steps_left) {}

  void take_step(std::size_t at) {
    if (--steps_left_ < 0)
      throw ParseLimit(at, "the text is too ambiguous here for the limit of 30 million steps, and 1,000 for each byte");
  }
  void allow_steps(std::int64_t steps) { steps_left_ = steps; }

  const TokenTable& table() const { return table_; }
  std::string_view text() const { return text_; }

  /// Where the leaf ends, if it matches at `at`.
  std::optional<std::size_t> match(const Leaf& leaf, std::size_t at, bool is_in_word);
  /// Past the white space at `at`; comments are for the parser to skip. Nothing if a separator is missing.
  std::optional<std::size_t> after_space(std::size_t at) const;
  /// The end of what looks like one token.
  std::size_t token_end(std::size_t at) const;
  /// The same or, where every character counts, the end of that.
  std::size_t unit_end(std::size_t at) const;
  /// True if a letter or a digit stands on each side of `at`.
  bool is_inside_word(std::size_t at) const;

  struct Assumed {
    Leaf leaf;
    bool has_matched = false;
    std::optional<std::size_t> last_failure;
  };

  /// The unknowns and conditions that have been met.
  const std::map<const Leaf*, Assumed>& assumed() const { return assumed_; }
  void assume(const Leaf& leaf, std::optional<std::size_t> failed_at = std::nullopt);
  void forget_assumptions() { assumed_.clear(); }

 private:
  std::optional<std::size_t> match_text(const TestBox& test, std::size_t at, bool is_in_word) const;
  std::optional<std::size_t> match_guess(Guess guess, std::size_t at, bool is_in_word) const;
  std::size_t word_end(std::size_t at) const;
  bool is_word_at(std::size_t at) const;

  const TokenTable& table_;
  std::string_view text_;
  std::int64_t& steps_left_;
  std::map<const Leaf*, Assumed> assumed_;
};

}  // namespace ebnf2svg
