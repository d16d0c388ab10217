#pragma once

#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "grammar/grammar.h"
#include "read/line_heads.h"

namespace ebnf2svg {

/// Everything in which one way of writing grammars differs from another. One scanner and one parser read them all.
// clang-format off
enum class Feature : std::uint8_t {
  Common,
  // Comments
  ParenComments, BlockComments, SlashComments, HashComments, DashComments, SemicolonComments, PercentComments,
  MarkupComments, CommentBodies, Prose, Annotations,
  // Terminals
  SingleQuotes, Backticks, CurlyQuotes, DoubledQuotes, TripleQuote, Escapes, BareTerminals, BareEscapes, Ranges,
  CharacterClasses, HexCharacters, NumericValues, Patterns, SpecialSequences, ProseValues, BangProse,
  CaseFlags, WordLists, Sentences, Conditions,
  // Names
  AngleNames, HyphenatedNames, UnderscoredNames, SpacedNames, PlainNames, UndefinedKeywords, UndefinedTerminals,
  // Operators
  Commas, Juxtaposition, Bars, Slashes, TableTwoSymbols, OptionBrackets, Braces, Postfix, PostfixEllipsis,
  PostfixCounts, Multiples, PrefixRepeats, Counters, Exceptions, EmptySequences, Rex, GroupingBraces, Negations,
  OperatorWords, EscapedOperators, LineAlternatives,  RepeatedSymbols, LeadingBarIsLayout,
  LeadingBarIsEmpty, GroupingBrackets, EndOfInput, JoiningPlus,
  // Rules
  Equals, ColonColonEquals, ColonEquals, Colon, Arrow, Semicolons, Periods, Unterminated, RuleNumbers, Directives,
  Constraints, Metarules, Parameters,
  End,
};
// clang-format on

class Features {
 public:
  Features() = default;
  Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) set(feature, true);
  }

  bool has(Feature feature) const { return bits_[static_cast<std::size_t>(feature)]; }
  void set(Feature feature, bool on) { bits_[static_cast<std::size_t>(feature)] = on; }
  bool has_all(Features others) const { return (others.bits_ & ~bits_).none(); }
  Features without(Features others) const {
    others.bits_ = bits_ & ~others.bits_;
    return others;
  }
  Features operator|(Features other) const {
    other.bits_ |= bits_;
    return other;
  }

 private:
  std::bitset<static_cast<std::size_t>(Feature::End)> bits_;
};

Feature feature_of(DefiningSymbol symbol);

/// What the notation's own definition has. `--strict` allows only these.
Features standard_features(Notation notation);
/// The standard features, and the departures that no valid text of the notation could be mistaken for.
Features usual_features(Notation notation);

/// A noun phrase for messages, such as "a // comment".
std::string_view feature_phrase(Feature feature);

}  // namespace ebnf2svg
