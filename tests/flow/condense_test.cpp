#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "flow/inlining.h"
#include "flow/patterns.h"
#include "grammar/print.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/language.h"
#include "tests/support/random_rules.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

std::vector<Input> report() {
  return {{"pascal.bnf", load(project_file("gallery/pascal-report.bnf"))}};
}

std::set<std::string> figures_of(const std::vector<Input>& files, Options options = {}) {
  options.condense = true;
  std::set<std::string> names;
  for (const FlowGraph& graph : value_of(flow_graphs(files, options))) names.insert(graph.name);
  return names;
}

/// Ten statements of nine boxes each, and two of one.
std::string many_statements() {
  std::string ways = "stop | skip";
  std::string rules = "stop = 'STOP'; skip = 'NEXT';";
  for (int i = 0; i < 10; ++i) {
    ways += fmt::format(" | s{}", i);
    rules += fmt::format("s{0} = 'K{0}', ('a{0}', x | 'b{0}', y | 'c{0}', z | 'd{0}', w);", i);
  }
  return "statement = " + ways + ";" + rules;
}

}  // namespace

TEST_CASE("condensing keeps the figures that a reader would look up") {
  const std::set<std::string> figures = figures_of(report());
  CHECK(figures.size() <= 22);
  for (const std::string name :
       {"program", "block", "statement", "expression", "term", "factor", "variable", "type", "simple type",
        "field list", "constant", "parameter list", "identifier", "unsigned number", "type identifier"}) {
    INFO(name);
    CHECK(figures.contains(name));
  }
  for (const Figure& figure : value_of(lay_out_figures(report(), {.condense = true}))) CHECK(figure.height <= 60 * 14);
}

TEST_CASE("words are not spelt out inside phrases") {
  for (const FlowGraph& graph : value_of(flow_graphs(report(), {.condense = true}))) {
    INFO(graph.name);
    CHECK((mentions(graph.root, "digit") || mentions(graph.root, "character")) ==
          (graph.name == "identifier" || graph.name == "unsigned integer" || graph.name == "string"));
  }
}

TEST_CASE("siblings are drawn inside their choice all together, or not at all") {
  CHECK(figures_of({{"g", many_statements()}}, {.height = 2000}).size() == 1);
  CHECK(figures_of({{"g", many_statements()}}, {.height = 500}).size() == 12);
}

TEST_CASE("large siblings stay names where most of the others must, also across lists of kinds") {
  std::string text =
      "file = {unit}, index; index = 'INDEX', a, ',', b, ',', c, ',', 'END'; unit = shared | own; shared = a | b | c; "
      "own = d | e;";
  for (const char kind : std::string("abcde"))
    text += fmt::format("{0} = 'K{0}', ('1{0}', w | '2{0}', x | '3{0}', y | '4{0}', z), 'IS', v, 'END', u;", kind);
  CHECK(figures_of({{"g", text}}) == std::set<std::string>{"file", "a", "b", "c", "d", "e"});
}

TEST_CASE("a ladder of precedence is compacted before the rest is condensed") {
  const std::string text =
      "s = 'PRINT', list; list = sum, {',', sum}; sum = term, {'+', term}; term = power, {'*', power};"
      "power = atom, {'^', atom}; atom = 'x' | '(', sum, ')';";
  for (const StyleName style : {StyleName::Wirth, StyleName::Richards})
    CHECK(figures_of({{"g", text}}, {.compact = true, .style = style}) == std::set<std::string>{"s", "E", "atom"});
}

TEST_CASE("the levels of a ladder and its last operand keep their figures") {
  const std::string text =
      "test = sum, [('<' | '>'), sum]; sum = term, {addop, term} | cast, addop, term; addop = '+' | '-';"
      "term = signed, {('*' | '/'), signed}; signed = {'-'}, atom; cast = 'AS', test;"
      "atom = 'n' | 's' | '(', test, ')' | '[', test, ']';";
  CHECK(figures_of({{"g", text}}) == std::set<std::string>{"test", "sum", "term", "atom"});
}

TEST_CASE("levels with one operator each share a figure") {
  const std::string text = "any = all, {'OR', all}; all = atom, {'AND', atom}; atom = 'n' | 's' | 't' | '(', any, ')';";
  CHECK(figures_of({{"g", text}}) == std::set<std::string>{"any", "atom"});
}

TEST_CASE("a rule is not drawn where it would make a tangle") {
  const std::string sentence =
      "'ALPHA', first_operand, 'BETA', second_operand, 'GAMMA', third_operand, 'DELTA', fourth_operand";
  const auto has_figure = [](const std::string& user, const std::string& body) {
    return figures_of({{"g", "s = " + user + "; part = " + body + ";"}}).contains("part");
  };
  CHECK(!has_figure("'A', part | 'B', x", sentence));
  // As an option inside a choice it would wrap.
  CHECK(has_figure("'A', [part] | 'B', x", sentence));
  CHECK(has_figure("'A', part | 'B', x", sentence + ", 'AND', " + sentence + ", 'OR', " + sentence));
  // On a return track it would read backwards.
  CHECK(has_figure("'GO', x, {part, x}", "'UNION', ['ALL']"));
  CHECK(!has_figure("'GO', x, {part, x}", "'UNION' | 'EXCEPT'"));
  CHECK(!has_figure("'A', ('B', part | 'C') | 'D'", "'E', ('F', ('G' | 'H')| 'I')"));
  CHECK(has_figure("'A', ('B', part | 'C') | 'D'", "'E', ('F', ('G', ('J' | 'K') | 'H')| 'I')"));
}

TEST_CASE("names that tell the reader something stay") {
  std::string text =
      "all = s0, once; path = {id, '.'}, id, ['@', id, '::', id]; table = path; view = path; once = path;";
  for (int i = 0; i < 8; ++i)
    text += fmt::format("s{0} = 'USE{0}', table, 'FOR', view, ['AND', s{1}, 'OR', s{1}, 'END', s{1}];", i, i + 1);
  const std::set<std::string> figures = figures_of({{"g", text + "s8 = 'LAST', 'OF', path;"}});
  CHECK(figures.contains("table"));
  CHECK(figures.contains("view"));
  CHECK(!figures.contains("once"));
}

TEST_CASE("a small list is not spelt out again and again in one figure") {
  const auto has_list = [](int uses) {
    std::string text = "list = x, {',', x}; s = 'GO'";
    for (int i = 0; i < uses; ++i) text += fmt::format(", 'K{}', list", i);
    return figures_of({{"g", text + ";"}}, {.width = 2000}).contains("list");
  };
  CHECK(!has_list(3));
  CHECK(has_list(6));
}

TEST_CASE("the user overrules the choice") {
  CHECK(figures_of(report(), {.kept = {"if*"}}).contains("if statement"));
  CHECK(!figures_of(report(), {.inlined = {"constant"}}).contains("constant"));
  CHECK(figures_of({{"g", "(*@keep b *) a = b, c; b = 'one', 'two'; c = 'six', 'ten';"}}) ==
        std::set<std::string>{"a", "b"});
}

TEST_CASE("one chosen rule has its helpers drawn in, though others share them") {
  std::string text = "all = s0";
  for (int i = 1; i < 9; ++i) text += fmt::format(" | s{}", i);
  text +=
      "; expr = 'n' | '(', expr, ')', '+', expr; opt_where = ['WHERE', expr, 'OR', 'ELSE', 'NOT', expr]; name_list = "
      "'COL', name, 'AS', name, 'OF', 'IT', {',', 'COL', name, 'AS', name, 'OF', 'IT'};";
  for (int i = 0; i < 9; ++i) text += fmt::format("s{0} = 'K{0}', name_list, 'L{0}', opt_where, 'M{0}';", i);
  CHECK(figures_of({{"g", text}}).contains("opt_where"));
  const Node alone = value_of(flow_graphs({{"g", text}}, {.rules = {"s3"}, .condense = true})).at(0).root;
  CHECK(!mentions(alone, "opt_where"));
  CHECK(!mentions(alone, "name_list"));
  CHECK(mentions(alone, "expr"));
}

TEST_CASE("a small edit changes few figures") {
  const auto drawn = [](const std::vector<Input>& files) {
    std::map<std::string, std::string> rules;
    for (const FlowGraph& graph : value_of(flow_graphs(files, {.condense = true})))
      rules[graph.name] = sketch(graph.root);
    return rules;
  };
  auto before = drawn(report());
  const auto after =
      drawn({{"g", with_all_replaced(report()[0].bytes, "\"GOTO\" <label>", R"("GOTO" <label> | "EXIT")")}});
  std::erase_if(before,
                [&](const auto& rule) { return after.contains(rule.first) && after.at(rule.first) == rule.second; });
  CHECK(before.size() == 1);
}

TEST_CASE("condensed figures have the language of the rules") {
  RandomRules random(8);
  const std::vector<std::string> names{"r", "x", "term", "a rather long declaration"};
  for (int round = 0; round < 60; ++round) {
    // Each rule calls only later ones, so that the whole grammar is one automaton.
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i) {
      Expression body = random.expression(1 + round % 2);
      for_each_expression(body, [&](Expression& part) {
        if (name_in(part) != nullptr &&
            std::ranges::find(names, *name_in(part)) <= names.begin() + static_cast<std::ptrdiff_t>(i))
          part.form = Terminal{"k"};
      });
      text += print_rule({.name = names[i], .body = body}) + "\n";
    }
    INFO(text);
    Options options{.reading = {.notation = Notation::Iso},
                    .style = round / 2 % 2 == 0 ? StyleName::Wirth : StyleName::Richards};
    const auto whole = [&] {
      const std::vector<FlowGraph> graphs = value_of(flow_graphs({{"g", text}}, options));
      Node root = graphs.at(0).root;
      for (const FlowGraph& graph : graphs)
        root = with_calls_replaced(root, {},
                                   [&](const std::string& name) { return name == graph.name ? &graph.root : nullptr; });
      return machine_of(root);
    };
    options.simplify = false;
    const Machine written = whole();
    options.simplify = options.condense = true;
    REQUIRE(disagreement(written, whole()).empty());
  }
}

TEST_CASE("a list, a manual and a review lead from an absorbed rule to its figure") {
  const Sandbox sandbox;
  save("old.ebnf",
       "s = 'GO', where, {',', where} | 'STOP', when; where = 'TO', place; when = 'AT', time; place = 'p', 'q', s | "
       "'HERE'; time = 'NOON' | 'ONE';");
  save("new.ebnf", with_all_replaced(load("old.ebnf"), "'ONE'", "'TWO'"));
  CHECK(run_program({"list", "old.ebnf", "--condense", "--keep", "where"}).out ==
        "s\ts\nwhere\twhere\nwhen\ts\nplace\twhere\ntime\ts\n");
  CHECK_CONTAINS(single_spaced(run_program({"list", "old.ebnf", "--condense", "--json"}).out),
                 R"("name": "time", "stem": "time", "figure": "s")");
  REQUIRE(run_program({"manual", "old.ebnf", "--condense", "-o", "m.html"}).status == 0);
  CHECK(occurrences(load("m.html"), "<section class=\"rule\"") == 1);
  CHECK_CONTAINS(load("m.html"), "<span id=\"time\"></span>");

  CHECK(run_program({"diff", "old.ebnf", "new.ebnf", "--condense", "-o", "review"}).status == 1);
  CHECK(listing("review") == "index.html s.svg summary.md");
}

TEST_CASE("the figure of an absorbed rule is pruned, unless only some rules are drawn") {
  const Sandbox sandbox;
  save("g.ebnf", "s = 'GO', where; where = 'TO', place;");
  run_program({"g.ebnf"});
  run_program({"g.ebnf", "--condense", "--prune", "--rule", "s"});
  CHECK(listing("figs") == "s.svg where.svg");
  run_program({"g.ebnf", "--condense", "--prune"});
  CHECK(listing("figs") == "s.svg");
}

}  // namespace ebnf2svg::testing
