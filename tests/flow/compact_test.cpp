#include "flow/adapt/compact.h"

#include <fmt/core.h>

#include <functional>

#include "analysis/parse/trace.h"
#include "grammar/print.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/random_rules.h"

namespace ebnf2svg::testing {
namespace {

/// The tree of a sentence of `x` and operators, fully parenthesised; empty if the sentence is rejected. A phrase holds
/// operands and operators that a loop has gathered, and those group to the left.
std::string tree_of(const Grammar& grammar, const std::string& text) {
  const FlowGrammar flows(grammar, {.order = Order::Significant});
  const std::vector<SentenceToken> sentence = split_sentence(text);
  const Trace result = trace(flows, sentence, {grammar.rules.data()});
  if (!result.accepted) return "";
  const std::function<std::string(std::size_t, std::size_t)> tree = [&](std::size_t begin, std::size_t end) {
    std::string left;
    for (std::size_t at = begin, stop = 0; at < end; at = stop + 1) {
      stop = at + 1;
      for (const auto& [first, last] : result.phrases) {
        if (first == at && last - first < end - begin && last <= end) stop = last;
      }
      const std::string operand = stop == at + 1 ? "x" : tree(at, stop);
      left = at == begin ? operand : fmt::format("({} {} {})", left, sentence[at - 1].text, operand);
    }
    return left;
  };
  return tree(0, sentence.size());
}

std::string random_ladder(RandomRules& random, int levels) {
  const std::vector<std::string> rungs{"l{0} = l{1} {{ {2} l{1} }} .\n", "l{0} = l{1} | l{0} {2} l{1} .\n",
                                       "l{0} = [ l{0} {2} ] l{1} .\n", "l{0} = l{1} [ {2} l{0} ] .\n",
                                       "l{0} = l{1} {2} l{0} | l{1} .\n"};
  std::string text = "start = l0 .\n";
  for (int level = 0; level < levels; ++level) {
    text += fmt::format(fmt::runtime(rungs[random.below(5)]), level, level + 1,
                        fmt::format(R"(( "a{0}" | "b{0}" ))", level));
  }
  return text + fmt::format("l{} = \"x\" .\n", levels);
}

}  // namespace

TEST_CASE("a ladder folds into one rule, with a note of the old names") {
  const Grammar grammar =
      compact(grammar_of(R"x(prog = sum . sum = product | sum "+" product . product = power { "*" power } .
                                                power = atom [ "^" power ] . atom = "x" | "(" sum ")" | "-" product .)x"));
  REQUIRE(grammar.rules.size() == 3);
  CHECK(print_rule(grammar.rules[0]) == "prog = E(0) .");
  CHECK(print_rule(grammar.rules[1]) == R"(E(n) = atom { ?n<3? "^" E(2) | ?n<2? "*" E(2) | ?n<1? "+" E(1) } .)");
  CHECK(print_rule(grammar.rules[2]) == R"x(atom = "x" | "(" E(0) ")" | "-" E(1) .)x");
  CHECK(grammar.rules[1].notes == std::vector<std::string>{"E0 = sum", "E1 = product", "E2 = power"});
}

TEST_CASE("a level that does not fit stays a rule") {
  const auto names = [](const std::string& text) {
    std::string list;
    for (const Rule& rule : compact(grammar_of(text)).rules) list += rule.name + " ";
    return list;
  };
  CHECK(names(R"(r = a [ "<" a ] . a = m { "+" m } . m = E { "*" E } . E = "x" .)") == "r F E ");
  CHECK(names(R"(a = m { "+" m } . m = x { "+" x } .)") == "a m ");
}

TEST_CASE("compaction keeps the language and the grouping of random ladders") {
  RandomRules random(5);
  for (int i = 0; i < 40; ++i) {
    const int levels = 2 + random.below(4);
    const std::string text = random_ladder(random, levels);
    const Grammar ladder = grammar_of(text);
    const Grammar folded = compact(ladder);
    REQUIRE(folded.rules.size() == 3);
    for (int j = 0; j < 12; ++j) {
      const bool damaged = j % 4 == 3;
      std::string sentence = "x";
      for (int length = random.below(8); length > 0; --length)
        sentence += fmt::format(" {}{} x", j % 2 == 0 ? 'a' : 'b', random.below(levels));
      if (damaged) sentence += random.below(2) == 0 ? " x" : " a0";
      INFO(text << sentence);
      REQUIRE(tree_of(ladder, sentence).empty() == damaged);
      REQUIRE(tree_of(folded, sentence) == tree_of(ladder, sentence));
    }
  }
}

}  // namespace ebnf2svg::testing
