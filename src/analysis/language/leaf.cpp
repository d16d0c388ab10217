#include "analysis/language/leaf.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "grammar/letter_case.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {

Guess guess_for(std::string_view label) {
  constexpr auto guesses = std::to_array<std::pair<std::string_view, Guess>>({
      {"character char point codepoint byte octet", Guess::Character},
      {"letter alpha", Guess::Letter},
      {"digit", Guess::Digit},
      {"space whitespace ws newline nl eol tab indent dedent", Guess::Space},
      {"string str sconst", Guess::String},
      {"number num numeral integer int float real decimal iconst fconst", Guess::Number},
      {"identifier ident id name", Guess::Name},
  });
  std::set<Guess> found;
  for (const std::string& word : words_in_name(label)) {
    for (const auto& [words, guess] : guesses) {
      if (is_among(word, words)) found.insert(guess);
    }
  }
  if (found.contains(Guess::Letter) && found.contains(Guess::Digit)) return Guess::WordCharacter;
  const bool is_narrowed = found.contains(Guess::Letter) || found.contains(Guess::Digit);
  const auto negates = [](const std::string& word) { return is_among(word, "except but not other or"); };
  if (is_narrowed && std::ranges::none_of(words_in_name(label), negates)) found.erase(Guess::Character);
  // A "character literal" is a token.
  if (found.empty() || (takes_one_character(*found.begin()) &&
                        (found.contains(Guess::String) || contains(ascii_lowercase(label), "lit"))))
    return found.empty() ? Guess::Token : Guess::String;
  return *found.begin();
}

std::string Leaf::placeholder() const {
  return is_name() ? label_of(box) : "‹" + label_of(box) + "›";
}

std::string Leaf::sample() const {
  constexpr std::array<std::string_view, 11> samples{"", "x", "x", "1", "x", " ", "x", "1", "\"\"", "", ""};
  return std::string(samples.at(static_cast<std::size_t>(guess)));
}

std::string Leaf::shown() const {
  if (kind == Kind::EndOfText) return std::string(end_of_text);
  return is_test(box, TestKind::Token) ? quoted_terminal(visible(test().label)) : visible(label_of(box));
}

std::string Leaf::assumption() const {
  constexpr std::array<std::string_view, 11> matches{"nothing",
                                                     "any one character",
                                                     "a letter",
                                                     "a digit",
                                                     "a letter or a digit",
                                                     "a character of white space",
                                                     "a name",
                                                     "a number",
                                                     "a quoted string",
                                                     "any one token",
                                                     "any text"};
  constexpr std::size_t most_characters = 60;
  const std::string what = fmt::format("{} '{}'", is_name() ? "there is no rule for" : "cannot judge",
                                       abridged(visible(label_of(box)), most_characters));
  if (kind != Kind::Condition)
    return fmt::format("{}, so it is taken to match {}", what, matches.at(static_cast<std::size_t>(guess)));
  return what + (is_test(box, TestKind::Condition) ? ", so it is taken to hold"
                                                   : ", so it is taken for white space, which is skipped");
}

namespace {

/// For a class whose members are not known, such as `\s` or `[\p{L}_]`.
Guess guess_for_class(std::string_view label) {
  if (label.starts_with("[^") || contains(label, "\\P") || contains(label, "\\S")) return Guess::Character;
  if (contains(label, "\\s") || contains(label, "\\p{Z")) return Guess::Space;
  if (label == "\\d" || contains(label, "\\p{N")) return Guess::Digit;
  if (contains(label, "\\w") || contains(label, "Continue}")) return Guess::WordCharacter;
  return contains(label, "\\p{L") || contains(label, "Start}") ? Guess::Letter : Guess::Character;
}

}  // namespace

Leaf leaf_for(const Node& box, bool skips_space) {
  using Kind = Leaf::Kind;
  const std::string label = label_of(box);
  if (is_test(box, TestKind::Token)) {
    const std::optional<char32_t> character = sole_character(box.as<TestBox>()->label);
    if (!character) return {Kind::Text, box};
    return {Kind::Characters, box, ranges_for(*character, box.as<TestBox>()->any_case)};
  }
  if (box.is<TestBox>() && !box.as<TestBox>()->ranges.empty())
    return {Kind::Characters, box, box.as<TestBox>()->ranges};
  if (label == "eof" || label == "EOF" || label == "ENDMARKER" || label == "end of input")
    return {Kind::EndOfText, box};
  if (label == "start of input") return {Kind::StartOfText, box};
  if (label == "nonl") return {Kind::WithinLine, box};
  const bool is_class = is_test(box, TestKind::CharacterSet) &&
                        (label.starts_with('\\') || (label.starts_with('[') && label.ends_with(']')));
  const Guess guess = is_class ? guess_for_class(label) : guess_for(label);

  if (is_test(box, TestKind::Condition) || (guess == Guess::Space && skips_space)) return {Kind::Condition, box};
  return {.kind = Kind::Unknown, .box = box, .guess = guess};
}

}  // namespace ebnf2svg
