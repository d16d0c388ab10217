#include "flow/raise.h"
#include "flow/rewrites/recursion.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/language.h"
#include "tests/support/random_rules.h"

namespace ebnf2svg::testing {
namespace {

std::string simplified(const std::string& text, Order order = Order::Free) {
  return sketch(graph_of(text, {.style = order == Order::Free ? StyleName::Wirth : StyleName::Richards}).root);
}

}  // namespace

TEST_CASE("a list becomes one loop, with its separator on the return") {
  CHECK(simplified("a = x, {',', x};") == "<x / ,>");
  CHECK(simplified("a = {x, ','}, x;") == "<x / ,>");
  CHECK(simplified("a = x, {x};") == "<x>");
  CHECK(simplified(R"(args = name, ":", type, {",", name, ":", type};)") == "<(name : type) / ,>");
  CHECK(simplified("a = x, {'+', x | '-', x};") == "<x / (+ | -)>");
}

TEST_CASE("only a short separator goes on the return track") {
  CHECK(simplified(R"(sheet = {nl}, {name, ":", cell, {nl}};)") == "((<nl> | ε) (<(name : cell (<nl> | ε))> | ε))");
  CHECK(simplified("a = ';', {statement, ';'};") == "(; (<(statement ;)> | ε))");
}

TEST_CASE("folding a list keeps its least length") {
  CHECK(simplified(R"(route = {stop, ">"}, stop, ">", stop;)") == "(<(stop >)> stop)");
}

TEST_CASE("direct recursion becomes a loop") {
  CHECK(simplified("<l> ::= <x> | <l> , <x>") == "<x / ,>");
  CHECK(simplified("<l> ::= <x> | <x> , <l>") == "<x / ,>");
  CHECK(simplified("l = [l] x .") == "<x>");
  CHECK(simplified("ptr ::= base | ptr '^'+") == "(base (<^> | ε))");
}

TEST_CASE("recursion that is no loop stays as it is") {
  CHECK(simplified("p = '(', p, ')' | x;") == "((( p )) | x)");
  CHECK(simplified("pad ::= 's' | 't' | pad+") == "(s | t | <pad>)");
  CHECK(simplified("spin ::= spin") == "spin");
  CHECK(simplified("power = x, ['^', power];", Order::Significant) == "(x ((^ power) | ε))");
}

TEST_CASE("common heads and tails are drawn once, in the author's order") {
  CHECK(simplified("r = a, x | b | a, y;") == "((a (x | y)) | b)");
  CHECK(simplified("r = a, x | b, x | c;") == "(((a | b) x) | c)");
  CHECK(simplified("r = a | a, b;") == "(a (b | ε))");
  CHECK(simplified("r = a, x | b | a, y;", Order::Significant) == "((a x) | b | (a y))");
  CHECK(simplified("r = a | a, b;", Order::Significant) == "(a (ε | b))");
}

TEST_CASE("long alternatives keep a tail that would save little") {
  CHECK(simplified("r = a, b, c, z | d, e, f, z | g;") == "((a b c z) | (d e f z) | g)");
}

TEST_CASE("duplicates, empty alternatives and nested options or loops collapse") {
  CHECK(simplified("r = a | b | a;") == "(a | b)");
  CHECK(simplified("r = [[a] | ];") == "(a | ε)");
  CHECK(simplified("r = {[a]};") == "(<a> | ε)");
  CHECK(simplified("r = {{a} | b};") == "(<(a | b)> | ε)");
  CHECK(simplified("r = [a], {a}, {a};") == "(<a> | ε)");
}

TEST_CASE("each rewrite keeps the language") {
  const Rewrite rewrite = GENERATE(from_range(rewrites_in_order));
  RandomRules random(2, true);
  int applied = 0;
  for (int i = 0; i < 300; ++i) {
    const Order order = i % 2 == 0 ? Order::Free : Order::Significant;
    for_each_node(lowered(random.expression(1 + i % 3)), [&](const Node& node) {
      const auto rewritten = rewrite(node, order);
      if (!rewritten) return;
      INFO(describe(node));
      REQUIRE(disagreement(machine_of(node), machine_of(*rewritten)).empty());
      ++applied;
    });
  }
  CHECK(applied > 3);
}

TEST_CASE("all rewrites together keep the language, and never add a box") {
  RandomRules random(3, true);
  for (int i = 0; i < 300; ++i) {
    const Expression rule = random.expression(1 + i % 3);
    const Node simple = simplify(lowered(rule), i % 2 == 0 ? Order::Free : Order::Significant);
    INFO(describe(lowered(rule)));
    REQUIRE(disagreement(machine_of(rule), machine_of(simple)).empty());
    REQUIRE(simple.boxes() <= lowered(rule).boxes());
  }
}

TEST_CASE("removing recursion keeps the language") {
  RandomRules random(4);
  for (int i = 0; i < 150; ++i) {
    const Expression rule = random.recursive("r");
    const Node simple = simplify_rule(lowered(rule), "r", i % 2 == 0 ? Order::Free : Order::Significant);
    INFO(describe(lowered(rule)));
    REQUIRE(short_sentences(machine_of(rule), "r", 4) == short_sentences(machine_of(simple), "r", 4));
  }
}

}  // namespace ebnf2svg::testing
