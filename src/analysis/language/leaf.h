#pragma once

#include <string>
#include <string_view>

#include "flow/node.h"
#include "flow/patterns.h"

namespace ebnf2svg {

/// What prose, or a name without a rule, is taken to match. Each also matches its own `placeholder`.
enum class Guess { Nothing, Character, Letter, Digit, WordCharacter, Space, Name, Number, String, Token, Anything };

/// By the words in a name or in prose; `Token` if they say nothing.
Guess guess_for(std::string_view label);
constexpr bool takes_one_character(Guess guess) {
  return guess == Guess::Character || guess == Guess::Letter || guess == Guess::Digit || guess == Guess::WordCharacter;
}

/// What one box matches, where that takes no other rule.
struct Leaf {
  enum class Kind { Characters, Text, Unknown, Condition, StartOfText, EndOfText, WithinLine };

  Kind kind = Kind::Text;
  Node box;
  Ranges ranges;
  Guess guess = Guess::Nothing;

  const TestBox& test() const { return *box.as<TestBox>(); }
  bool consumes() const { return kind == Kind::Characters || kind == Kind::Text || kind == Kind::Unknown; }
  bool is_name() const { return is_name_box(box); }
  /// How an example spells what is unknown.
  std::string placeholder() const;
  /// A text that its guess matches; nothing if that is any token or any text, or it has none.
  std::string sample() const;
  /// For a message: a terminal in quotes, and anything else as its box reads.
  std::string shown() const;
  /// What an unknown or a condition is taken for.
  std::string assumption() const;
};

/// `box` is a test box, or has a name without a rule. Where white space is skipped, one that stands for it is a
/// condition.
Leaf leaf_for(const Node& box, bool skips_space = false);

inline constexpr std::string_view end_of_text = "the end of the text";

}  // namespace ebnf2svg
