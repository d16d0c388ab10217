#include <algorithm>
#include <array>

#include "analysis/compare/merge.h"
#include "flow/raise.h"
#include "grammar/visible.h"
#include "layout/layout.h"
#include "render/text/text_figure.h"
#include "tests/support/catch.h"
#include "tests/support/figures.h"
#include "tests/support/grammars.h"
#include "tests/support/random_rules.h"
#include "tests/support/text_readback.h"

namespace ebnf2svg::testing {
namespace {

std::string text_of(const Node& root, StyleName style, const TextOptions& options) {
  Shaper shaper = Shaper::for_cells();
  return to_characters(lay_out({"r", "", root},
                               text_layout({.style = style_of(style), .title = false, .order = order_in(style)},
                                           options.columns, options.is_ascii),
                               shaper),
                       options);
}

/// The figure of the first rule, after a line break.
std::string text_of(const std::string& grammar, const TextOptions& characters = {}) {
  return "\n" + value_of(draw({{"g", grammar}}, {.title = false, .formats = {Format::Text}, .characters = characters}))
                    .files.at(0)
                    .bytes;
}

void require_tidy(const std::string& text, const TextOptions& options) {
  for (const std::string_view line : split(text, '\n')) {
    REQUIRE(cells_in(line) <= options.columns);
    REQUIRE(!line.ends_with(' '));
    REQUIRE(std::ranges::none_of(line, [&](char c) { return is_ascii(c) ? c < ' ' : options.is_ascii; }));
  }
}

}  // namespace

TEST_CASE("a text figure is read back from its characters to the language of its rule") {
  const StyleName style = GENERATE(StyleName::Wirth, StyleName::Richards);
  RandomRules random(8);
  for (int i = 0; i < 120; ++i) {
    Expression rule = random.expression(1 + i % 4);
    // Tokens that look like track, or like a box.
    for_each_expression(rule, [&](Expression& part) {
      if (auto* terminal = std::get_if<Terminal>(&part.form); terminal != nullptr && terminal->text == "END")
        terminal->text = std::array{"END", ")", "-", "|", "(", "'", "v"}.at(i % 7);
    });
    const Node written = lowered(rule);
    if (written.boxes() > 120) continue;
    const Node root = i % 3 == 0 ? written : simplify(written, order_in(style));
    const int columns = 56 + random.below(80);
    for (const TextOptions options : {TextOptions{columns, false}, TextOptions{columns, true}}) {
      const std::string text = text_of(root, style, options);
      const TextReadback seen = read_text_back(text);
      INFO(describe(written) << ", number " << i << "\n" << text);
      REQUIRE_EMPTY(seen.faults);
      REQUIRE(disagreement(without_spaces(machine_of(rule)), seen.machine).empty());
      require_tidy(text, options);
    }
  }
}

TEST_CASE("without colour, a merged text figure still shows both versions") {
  const StyleName style = GENERATE(StyleName::Wirth, StyleName::Richards);
  RandomRules random(9);
  for (int i = 0; i < 60; ++i) {
    const Expression old_rule = random.expression(1 + i % 3);
    const Node merged = merge(lowered(old_rule), lowered(random.mutated(old_rule)), Order::Free).graph;
    bool counted = false;
    for_each_node(merged, [&](const Node& node) {
      counted |= node.is<Loop>() && (!is_free(node.as<Loop>()->count) || node.as<Loop>()->former_count);
    });
    if (counted) continue;
    const std::string text = text_of(merged, style, {.is_ascii = i % 2 == 0});
    INFO(describe(merged) << "\n" << text);
    const TextReadback seen = read_text_back(text);
    REQUIRE_EMPTY(seen.faults);
    REQUIRE(disagreement(read_text_back(text, '-').machine, without_spaces(machine_of(merged, removed_marks))).empty());
    REQUIRE(disagreement(read_text_back(text, '+').machine, without_spaces(machine_of(merged, added_marks))).empty());
  }
}

TEST_CASE("reading a text figure back can fail") {
  CHECK_CONTAINS(read_text_back("──┬─( a )─┬─>\n  ╰───────╯\n").faults, "in doubt");
  CHECK_CONTAINS(read_text_back("──┬─( a )─┬─>\n  ╰──> ───╯\n").faults, "loose ends");
  CHECK(accepts(read_text_back("--+-( a )-+->\n  '--->---'\n").machine, {}));
  CHECK(accepts(read_text_back("--+-( a )-+->\n  '---<---'\n").machine, {"a", "a"}));
}

TEST_CASE("combs, bridges, spines and loops with two exits are drawn in text") {
  CHECK(text_of("r = x, {('+' | '-' | 'OR'), x};") == R"(
──┬─[ x ]────┬─────┬─────┬────>
  │        ( + ) ( - ) ( OR )
  ╰────<─────┴─────┴─────╯
)");
  CHECK(text_of("r = name, [':', width] | ':', width;") == R"(
──┬─[ name ]──┬─────────>────────┬─>
  │           ↓                  │
  ╰─────>─────┴─( : )──[ width ]─╯
)");
  CHECK(text_of("r = item, {',', item}, [','];", {.is_ascii = true}) == R"(
             .---->----.
--+-[ item ]-+-( , )-+>+->
  '--------<---------'
)");
  CHECK(text_of("r = ['A', as], ['B', bs], ['C', cs], end;", {.columns = 30}) == R"(
──┬─( A )──[ as ]─╮
  ↓               │
  ├───────<───────╯
  ├─( B )──[ bs ]─╮
  ↓               │
  ├───────<───────╯
  ├─( C )──[ cs ]─╮
  ↓               │
  ├───────<───────╯
  ╰─[ end ]─────────>
)");
}

TEST_CASE("counts, exceptions, classes and side conditions are shown in text") {
  CHECK(text_of("r = 3 * DIGIT, letter - 'x';") == R"(
                 ··················
──┬─( DIGIT )─┬──────[ letter ]─────>
  ╰─────<─────╯  ·                ·
    3 times      · except ─( x )> ·
                 ··················
)");
  CHECK(text_of("r ::= [a-z] | 'z'") == R"(
──┬─{ [a-z] }─┬─>
  ╰─( z )─────╯
)");
  CHECK(text_of("E(n) = x [ ?n<2? '+' E(2) ] .") == R"(
──[ x ]──┬─? n<2 ?( + )──[ E2 ]─┬─>
         ╰───────────>──────────╯
)");
}

TEST_CASE("a wide character takes two cells, and a combining one none") {
  CHECK(text_of("r = '開始', x | 'x\u0303yz', x, x;") ==
        "\n──┬─( 開始 )───────┬──[ x ]─>\n  ╰─( x\u0303yz )──[ x ]─╯\n");
}

TEST_CASE("in ASCII, other characters are spelt out, and none is changed into another") {
  CHECK(text_of("r = '\u2026', ' ', '\t', '\u200B', 'é', 'a' \u2026 'z' .", {.is_ascii = true}) ==
        "\n--( <U+2026> )--( <SP> )--( <TAB> )--( <U+200B> )--( <U+00E9> )--{ a ... z }->\n");
}

}  // namespace ebnf2svg::testing
