#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {
namespace {

std::string as_written(const std::string& text) {
  return sketch(graph_of(text, {.simplify = false}).root);
}

}  // namespace

TEST_CASE("a count of zero leaves nothing") {
  CHECK(as_written(R"(gap = "a", 0 * "b", "c";)") == "(a c)");
}

TEST_CASE("a count is a label that gives the total") {
  CHECK(as_written("pin = 4 * digit;") == "<digit, 4 times>");
  CHECK(as_written("line = 66 * [char];") == "(<char, at most 66 times> | ε)");
  CHECK(as_written("one = 1 * a, 1 * [b];") == "(a (b | ε))");
  CHECK(as_written("many = 2000000000 * a;") == "<a, 2000000000 times>");
}

TEST_CASE("a repetition less the empty sequence is a loop with no bypass") {
  CHECK(as_written("word = {letter}-;") == "<letter>");
  CHECK(as_written("word = {[letter]}-;") == "(<(letter | ε)> except ε)");
}

TEST_CASE("an exception keeps both its parts") {
  CHECK(as_written("a = letter - 'x' - 'y', b;") == "((letter except (x | y)) b)");
}

TEST_CASE("without simplification a rule is drawn as written") {
  CHECK(as_written("a = b, {',', b} | b;") == "((b (<(, b)> | ε)) | b)");
}

TEST_CASE("nodes keep their places in the source") {
  const Node root = graph_of("a = b, 'cd';").root;
  CHECK(root.parts()[1].span() == Span{0, 7, 11});
}

TEST_CASE("the number of boxes in a figure is limited") {
  CHECK(graph_of("a = " + numbered_tokens("k", 20'000, ", ") + ";").root.boxes() == 20'000);
  CHECK(flow_graphs({{"g", "a = " + numbered_tokens("k", 20'001, ", ") + ";"}}, {}).diagnostics.back().message ==
        "'a' is too large for the limit of 20,000 boxes in one figure");
}

}  // namespace ebnf2svg::testing
