#include "analysis/compare/compare.h"

#include <algorithm>
#include <tuple>

#include "analysis/compare/merge.h"
#include "flow/raise.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/language.h"
#include "tests/support/random_rules.h"

namespace ebnf2svg::testing {
namespace {

/// The report's line for each rule.
std::string compared(const std::string& old_text, const std::string& new_text) {
  const std::string report = changes_between(old_text, new_text).report;
  std::vector<std::string> lines;
  for (const std::string_view line : split(report, '\n')) {
    if (std::ranges::count(words_of("added removed renamed rewritten changed"), line.substr(0, line.find(' '))) > 0)
      lines.push_back(single_spaced(line));
  }
  return joined(lines, "\n");
}

/// The leaves that the merged graph marks, each with its sign.
std::string marks_between(const std::string& old_text, const std::string& new_text) {
  std::vector<std::string> marks;
  for_each_node(merge(graph_of(old_text).root, graph_of(new_text).root, Order::Free).graph, [&](const Node& node) {
    if (node.parts().empty() && node.marks() != Marks())
      marks.push_back((node.marks().in_new ? "+" : "-") + sketch(node));
  });
  return joined(marks, " ");
}

Words words_in(const Sentence& sentence) {
  Words words;
  for (const Symbol& symbol : sentence) words.push_back(symbol.label);
  return words;
}

}  // namespace

TEST_CASE("diff: layout, comments, rule order and notation are no change") {
  CHECK(compared("a = b, {'c'}; b = ['x'];", "/* new */ b ::= 'x'?\na ::= b 'c'*").empty());
  CHECK(compared("a = 'x' | b, 'y';", "a = \"x\" / b \"y\"").empty());
}

TEST_CASE("diff: a generator's grammar is compared with one in any other notation") {
  const std::string wirth = "list = \"(\" [ item { \",\" item } ] \")\" . item = \"x\" | list .";
  for (const std::string other : {"grammar G; list : LP (item (',' item)*)? ')' ; item : 'x' | list ; LP : '(' ;",
                                  "list: \"(\" [item (\",\" item)*] \")\"\nitem: \"x\" | list\n%ignore \" \"\n"}) {
    INFO(other);
    CHECK(compared(other, wirth).empty());
    CHECK(compared(other, with_all_replaced(wirth, "| list", "| \"y\" | list"))
              .starts_with("changed item: now accepts \"y\""));
  }
  const std::string peg = "list <- '(' (item (',' item)*)? ')'\nitem <- 'x' / 'y' / list\n";
  CHECK(compared(peg, wirth).starts_with("changed item: unknown"));
  CHECK(
      compared(peg, "(* @assume spacing=characters *)\n" + wirth).starts_with("changed item: no longer accepts \"y\""));
  CHECK(compared("%%\na : 'x' | a ',' 'x' | error ;", "a ::= 'x' (',' 'x')*").starts_with("rewritten a"));
  CHECK(compared("grammar G; options { caseInsensitive = true; } a : 'X' '0'+ ;", "a ::= [Xx] '0'+")
            .starts_with("rewritten a"));
}

TEST_CASE("diff: each kind of difference") {
  CHECK(compared("a = 'x', b; gone = 'g';", "a = 'x', [b]; fresh = 'f', 'f';") ==
        "changed a: now accepts \"x\"\nadded fresh\nremoved gone");
  CHECK(compared("a = b, {b};", "a = {b}-;") == "rewritten a: accepts the same sequences");
  CHECK(compared("l = x | l, ',', x;", "l = x, {',', x};") == "rewritten l: accepts the same sequences");
  CHECK(compared("a = ['x'];", "a = 'x';") == "changed a: no longer accepts the empty sequence");
}

TEST_CASE("diff: a renaming is listed once, and its followers not at all") {
  CHECK(compared("a = b, c; b = 'x', [b], c; c = 'y';", "a = p, q; p = 'x', [p], q; q = 'y';") ==
        "renamed p: was b\nrenamed q: was c");
  CHECK(compared("a = b; b = 'w' | 'x' | 'y';", "a = p; p = 'w' | 'x' | 'y' | 'z';") ==
        "renamed p: was b; now accepts \"z\"");
  CHECK(compared("a = b; b = 'x';", "a = p; p = 'y';") ==
        "changed a: now accepts \"y\"; no longer accepts \"x\"\nadded p\nremoved b");
}

TEST_CASE("diff: counts, sets, side conditions, exceptions and case take part") {
  CHECK(compared("a = 2 * x;", "a = 3 * x;") == "changed a: now accepts x x x; no longer accepts x x");
  CHECK(compared("a = 2 * x;", "a = x, x;").starts_with("rewritten"));
  CHECK(compared("a ::= [a-z]", "a ::= [a-y]") == "changed a: no longer accepts \"z\"");
  CHECK(compared("a ::= [0-2]", "a ::= '0' | '1' | '2'").starts_with("rewritten"));
  CHECK(compared("s = E(1) . E(n) = ?n<1? 'x' .", "s = E(1) . E(n) = ?n<2? 'x' .").starts_with("changed E"));
  CHECK(compared("a = b - 'x', c;", "a = b - 'y', c;").starts_with("changed"));
  CHECK(compared("a = b - ('x' | 'y'), c;", "a = b - ('y' | 'x'), c;").starts_with("rewritten"));
  CHECK(compared("a = \"if\" / %x30", "a = %s\"if\" / %x30") == "changed a: no longer accepts \"If\"");
  CHECK(compared("a ::= x^i y^i; 1 <= i.", "a ::= x^i y^j; 1 <= i, 1 <= j.").starts_with("changed"));
}

TEST_CASE("diff: branch order counts only with Richards' constructs") {
  CHECK(compared("a = b | c .", "a = c | b .").starts_with("rewritten"));
  CHECK(compared("E(n) = b | c .", "E(n) = c | b .").starts_with("changed E: tries its branches in another order"));
}

TEST_CASE("diff: past the limit on states, rules are changed and have no example") {
  CHECK(compared("a = {x | y}, x, 8 * (x | y);", "a = {y | x}, x, 8 * (y | x);").starts_with("rewritten"));
  CHECK(compared("a = 900000 * x;", "a = 899999 * x, x;") ==
        "changed a: too large to compare within the limit of 100,000 states");
}

TEST_CASE("diff: the alignment is minimal") {
  const std::string head = "r = " + numbered_tokens("A", 20, " | ");
  const std::string tail = numbered_tokens("B", 20, " | ") + ";";
  CHECK(marks_between(head + " | " + tail, head + " | NEW | " + tail) == "+NEW");
  CHECK(marks_between("r = a, b, c, d;", "r = a, [b, c], d;") == "+ε");
  CHECK(marks_between("r = a, b;", "r = {a, b}-;") == "+ε");
  CHECK(marks_between("r = a, b | c, d;", "r = c, e | a, b;") == "-d +e");
  CHECK(marks_between("r = a, {',', a};", "r = a, {';', a};") == "-, +;");
  CHECK(marks_between("r = " + numbered_tokens("k", 300, ", ") + ";",
                      "r = x, " + numbered_tokens("k", 299, ", ") + ";") == "+x -ε -k299 +ε");
}

TEST_CASE("diff: a merged graph holds both rules, and every example tells them apart") {
  RandomRules random(8, true);
  for (int i = 0; i < 250; ++i) {
    const Order order = i % 4 == 0 ? Order::Significant : Order::Free;
    const Expression old_rule = random.expression(1 + i % 3);
    const Expression new_rule = i % 2 == 0 ? random.mutated(old_rule) : random.mutated(random.mutated(old_rule));
    const Node old_graph = simplify(lowered(old_rule), order);
    const Node new_graph = simplify(lowered(new_rule), order);
    const Machine old_machine = machine_of(old_rule);
    const Machine new_machine = machine_of(new_rule);
    INFO(describe(old_graph) << "\n" << describe(new_graph));

    const Node merged = merge(old_graph, new_graph, order).graph;
    REQUIRE(disagreement(machine_of(merged, added_marks), old_machine).empty());
    REQUIRE(disagreement(machine_of(merged, removed_marks), new_machine).empty());

    const LanguageDifference difference = compare_languages(old_graph, new_graph, {});
    REQUIRE(difference.equivalent == disagreement(old_machine, new_machine).empty());
    for (const auto& [example, with, without] :
         {std::tie(difference.gained, new_machine, old_machine), std::tie(difference.lost, old_machine, new_machine)}) {
      const auto shortest = only_in(with, without);
      REQUIRE(example.has_value() == shortest.has_value());
      if (!example || !shortest) continue;
      REQUIRE(example->size() == shortest->size());
      REQUIRE(accepts(with, words_in(*example)));
      REQUIRE_FALSE(accepts(without, words_in(*example)));
    }
  }
}

TEST_CASE("diff: a new option marks its box alone, since its bypass is the old track") {
  CHECK(marks_between("s = 'a' .", "s = 'a' ['b'] .") == "+b");
  CHECK(marks_between("s = ['b'] ['c'] 'a' .", "s = 'a' .") == "-b -c");
}

TEST_CASE("diff: a condition is no token, and makes the order of branches count") {
  CHECK(compared("(*@conditions c *) s = c 'a' .", "(*@tokens c *) s = c 'a' .").starts_with("changed s"));
  CHECK(compared("(*@conditions c *) s = 'a' 'b' | c 'a' .", "(*@conditions c *) s = c 'a' | 'a' 'b' .")
            .starts_with("changed s"));
}

TEST_CASE("diff: a helper that is inlined is neither added nor removed") {
  const std::string helped = "(*@inline h *) s = 'a' h . h = 'b' 'c' .";
  CHECK(compared("s = 'a' 'b' 'c' .", helped).empty());
  CHECK(compared(helped, "s = 'a' 'b' 'c' .").empty());
}

TEST_CASE("diff: rules with one body are paired by where they are used") {
  CHECK(compared("s = a c . a = 'x' . c = 'x' .", "s = d b . b = 'x' . d = 'x' .") ==
        "renamed b: was c\nrenamed d: was a");
}

}  // namespace ebnf2svg::testing
