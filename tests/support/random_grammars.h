#pragma once

#include <random>
#include <set>
#include <string>

#include "grammar/grammar.h"
#include "tests/support/language.h"

namespace ebnf2svg::testing {

/// Random grammars whose rules call each other freely, and edits to them. The same seed gives the same ones everywhere.
class RandomGrammars {
 public:
  explicit RandomGrammars(unsigned seed) : engine_(seed) {}

  int below(int bound) { return static_cast<int>(engine_() % static_cast<unsigned>(bound)); }
  Grammar grammar();
  Words sentence(int longest);

  /// Extracts, inlines, splits or renames a rule. The first rule keeps its language.
  void refactor(Grammar& grammar);
  /// Adds, drops or replaces something.
  void edit(Grammar& grammar);

 private:
  Expression expression(const Grammar& grammar, int depth);
  Expression& any_part(Rule& rule);
  Expression extracted(Grammar& grammar, Expression body);
  void inline_call(Grammar& grammar);

  std::mt19937 engine_;
  int names_ = 0;
};

/// In Wirth's notation, with its first rule named as the start.
std::string text_of(const Grammar& grammar);

/// The tokens of a text of a random grammar.
Words tokens_of(std::string text);

// An oracle that works on expressions alone, by trying every way to cut up a sentence.
bool derives(const Grammar& grammar, const std::string& rule, const Words& sentence);
std::set<Words> sentences_of(const Grammar& grammar, const std::string& rule, std::size_t longest);

}  // namespace ebnf2svg::testing
