#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

const std::string sums =
    "%token N\n%nonassoc '<'\n%left '+' '-'\n%left '*'\n%precedence NEG\n%right '^'\n%%\n"
    "e : e '<' e | e '+' e | e '-' e | e '*' e | '-' e %prec NEG | e '^' e | '(' e ')' | 'n' ;";

std::string grouping_of(const std::string& grammar, const std::string& sentence) {
  return value_of(trace_sentence({{"g", grammar}}, {"s", sentence}, {}, {})).grouping;
}

}  // namespace

TEST_CASE("branches for errors and empty markers are left out, and counted") {
  const Sandbox sandbox;
  save("g.y",
       "%%\ns : 'a' mark t | error ';' | bad ;\nmark : { save(); } ;\nt : 'b' | '(' error hint ')' ;\nbad : error | "
       "bad 'x' ;\nhint : 'h' ;");
  CHECK(drawn_rules({{"g.y", load("g.y")}}) == "s = \"a\" t .\nt = \"b\" .\n");
  CHECK(run_program({"g.y"}).err == "drew 2 figures in figs; left out 3 error branches, 1 empty rule\n");
  CHECK(run_program({"g.y", "--verbatim", "-o", "all"}).err == "drew 5 figures in all\n");
  CHECK(run_program({"check", "g.y"}).status == 0);
}

TEST_CASE("hiding a name drops what needs it, in any notation") {
  const std::vector<Input> files{{"g",
                                  "s = a, [debug], more | trace | 'z', {debug}; a = 'a' - debug; more = [trace]; trace "
                                  "= debug, 'x' | trace, 'y'; debug = 'd';"}};
  CHECK(drawn_rules(files, {.hidden = {"deb*"}}) == "s = a | \"z\" .\na = \"a\" .\n");
  CHECK(draw(files, {.hidden = {"debgu"}}).diagnostics.back().message ==
        "--hide: no rule is named 'debgu'; did you mean 'debug'?");
  CHECK(draw(files, {.hidden = {"*"}}).diagnostics.back().message == "--hide leaves no rule");
}

TEST_CASE("spellings and new names come from the command line and from the config file") {
  const Sandbox sandbox;
  save("g.y", "%%\ncall_expr : IDENT LP RP DELETE_P | debug ;\ndebug : 'd' ;");
  save("c.toml", "hide = ['debug']\n[spell]\nLP = '['\nRP = ')'\n[rename]\ncall_expr = 'call'\nIDENT = 'name'\n");
  CHECK(run_program(
            {"convert", "g.y", "--to", "wirth", "--config", "c.toml", "--spell", "LP=(", "--spell", "DELETE_P=del"})
            .out.starts_with("call = name \"(\" \")\" \"del\" .\n"));
  CHECK(run_program({"list", "g.y", "--config", "c.toml", "--rule", "call_expr"}).out == "call\tcall\n");
  CHECK_CONTAINS(run_program({"g.y", "--spell", "LP"}).err, "--spell: expected a name, '=' and a text");
  CHECK_CONTAINS(run_program({"g.y", "--rename", "debug=call_expr"}).err, "two rules would be named 'call_expr'");
}

TEST_CASE("a note lists no order where the operators of one level group in both directions") {
  CHECK(graph_of("%right '='\n%left '+'\n%left '*' '/'\n%%\ne : e '/' '=' e | e '+' e | e '*' e | e '/' e | 'n' ;")
            .notes == std::vector<std::string>{"operator precedence applies"});
}

TEST_CASE("a note on precedence quotes the operators that could be part of its sentence") {
  CHECK(graph_of("grammar G; e : e 'MOD' e | e 'and' e | e ',' e | 'n' ;").notes ==
        std::vector<std::string>{R"(operator precedence applies: first  MOD,  then  "and",  then  ",")"});
}

TEST_CASE("precedence is a note, or side conditions that group as the generator does") {
  CHECK(graph_of(sums).notes ==
        std::vector<std::string>{
            "operator precedence applies: first  ^ (from the right),  then  prefix -,  then  *,  then  + -,  then  <",
            "not twice in a row without brackets: <"});
  CHECK(grouping_of(sums, "n - n - n * n < n") == "(n - n - (n * n) < n)");
  CHECK(grouping_of(sums, "- n ^ n ^ n * n") == "(- (n ^ (n ^ n)) * n)");
  const std::string antlr = "grammar G; e : e '!' | <assoc=right> e '^' e | e ('*' | '/') e | '~' e | e '+' e | 'n' ;";
  CHECK(grouping_of(antlr, "n + n * n ^ n ^ n") == "(n + (n * (n ^ (n ^ n))))");
  CHECK(grouping_of(antlr, "~ n * n + n") == "(~ (n * n) + n)");
  CHECK(graph_of("%left ','\n%%\nlist : list ',' 'x' | 'x' ;").notes.empty());
}

TEST_CASE("a review sees what the figures leave out") {
  const auto changes = [](const std::string& name, const std::string& before, const std::string& after) {
    return compare_versions({"old", {{name, before}}}, {"new", {{name, after}}}, {}, {});
  };
  CHECK(changes("g.peggy", "s = 'a' _ 'b'\n_ = ' '*", "s = 'a' 'b' _\n_ = ' '*").value->differences.at(0).change ==
        Change::Changed);
  CHECK(changes("g.peggy", "s = a 'c' / b 'c'", "s = (a / b) 'c'").value->differences.at(0).change == Change::Changed);
  CHECK(changes("g.peggy", "s = 'c' a / 'c' b", "s = 'c' (a / b)").value->differences.at(0).change ==
        Change::Rewritten);
  CHECK(changes("g.g4", "grammar G; s : 'a' ;", "grammar G; options { caseInsensitive = true; } s : 'a' ;")
            .value->differences.size() == 1);
  const auto regrouped = changes("g.y", sums, with_all_replaced(sums, "%left '*'", "%right '*'"));
  CHECK_CONTAINS(regrouped.diagnostics.back().message, "the precedence or the lexer's commands of 'e' differ");
  CHECK(compare_versions({"old", {{"g.g4", "grammar G; s : K t* ; t : 'x' ; K : 'k' ;"}}},
                         {"new", {{"g", "s = 'k', {t}; t = 'x';"}}}, {}, {})
            .value->differences.empty());
}

}  // namespace ebnf2svg::testing
