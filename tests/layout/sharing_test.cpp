#include <algorithm>
#include <utility>

#include "analysis/compare/merge.h"
#include "tests/support/catch.h"
#include "tests/support/clearance.h"
#include "tests/support/figures.h"
#include "tests/support/grammars.h"
#include "tests/support/language.h"
#include "tests/support/readback.h"

namespace ebnf2svg::testing {
namespace {

/// Fails the test unless the figure is sound, and has the language of the rule as it is written.
Figure sound_figure(const std::string& text, Options options = layout_for(StyleName::Wirth)) {
  Figure figure = figure_of(text, options);
  const Readback seen = read_back(figure);
  options.simplify = false;
  REQUIRE_EMPTY(seen.faults);
  REQUIRE(disagreement(machine_of(graph_of(text, options).root), seen.machine).empty());
  return figure;
}

std::ptrdiff_t boxes_for(const Figure& figure, const std::string& label) {
  return std::ranges::count_if(figure.main.boxes, [&](const Box& box) { return text_in(box) == label; });
}

}  // namespace

TEST_CASE("a common part is drawn once, wherever it stands") {
  Options inlining = layout_for(StyleName::Wirth);
  inlining.inlined = {"plain"};
  CHECK(boxes_for(sound_figure("stmt = plain | label ':' plain . plain = 'if' e s | 'do' s | v .", inlining), "if") ==
        1);
  CHECK(boxes_for(sound_figure("q = s a | s b c | w s | w s a | w s b c ."), "c") == 1);
  CHECK(boxes_for(sound_figure("r = x (a | b c) | a | b c | d ."), "c") == 1);
  CHECK(boxes_for(sound_figure("r = a, b, c, d, e, f, g, z | h, i, j, k, l, m, n, z | o, p, q, s, t, u, v, z;"), "z") ==
        1);
  CHECK(boxes_for(
            sound_figure("r = f '(' e ')' | g '(' a ',' b ',' c ',' d ')' | h '(' e ')' | k '(' m n o p q ')' | x ."),
            "e") == 1);
  CHECK(figure_of("r = 'a' | r 'a' | 'a' r .").main.boxes.size() == 1);
  CHECK(sound_figure("r = x {';' x} ';' .").main.boxes.size() == 2);
}

TEST_CASE("a bridge leads from one way into the tail of another") {
  CHECK(sound_figure("field = name [':' width] | ':' width .").main.boxes.size() == 3);
  CHECK(boxes_for(sound_figure("real = digits '.' [digits] [exp] | digits exp | '.' digits [exp] ."), "exp") == 1);
}

TEST_CASE("a list with a trailing separator is a loop with two exits") {
  CHECK(sound_figure("list = item {',' item} [','] .").main.boxes.size() == 2);
  CHECK(sound_figure("list = item {(',' | ';') item} [',' | ';'] .").main.boxes.size() == 3);
  CHECK(sound_figure("list = '[' {item ','} [item] ']' .").main.boxes.size() == 4);
}

TEST_CASE("track is not shared where order, marks or the written form would be lost") {
  const std::string text = "r = name [':' width] | ':' width | item {',' item} [','] .";
  CHECK(sound_figure(text).main.boxes.size() == 5);
  CHECK(sound_figure(text, layout_for(StyleName::Richards)).main.boxes.size() == 8);
  CHECK(figure_of(text, {.simplify = false}).main.boxes.size() == 9);
  const Node merged = merge(graph_of(text).root,
                            graph_of(with_all_replaced(text, "[':' width]", "[':' width] 'new'")).root, Order::Free)
                          .graph;
  CHECK(boxes_for(figure_of(FlowGraph{"r", "", merged}, layout_for(StyleName::Wirth)), "width") == 2);
}

TEST_CASE("optional clauses go one to a row, down a spine") {
  const StyleName style = GENERATE(StyleName::Wirth, StyleName::Richards);
  const Figure figure = sound_figure(
      "block = ['CONST' consts] ['TYPE' types] ['VAR' vars] ['USES' units] {proc} body .", layout_for(style, 300));
  double above = -1;
  for (const std::string word : {"CONST", "TYPE", "VAR", "USES"}) {
    CHECK(box_in(figure, word).rect.x == box_in(figure, "CONST").rect.x);
    CHECK(box_in(figure, word).rect.y > std::exchange(above, box_in(figure, word).rect.y));
  }
  if (style == StyleName::Richards) CHECK(read_back(figure).ahead_of({"CONST", "consts"}) == "TYPE VAR USES proc body");
}

TEST_CASE("a row is not broken inside brackets or a short option") {
  for (int width = 300; width <= 560; width += 20) {
    INFO(width);
    const Figure figure = sound_figure(
        "r = 'DECLARE' column_name 'AS' 'CHARACTER' '(' length ')' 'COLLATE' collation ['NOT' 'NULL'] ';' .",
        layout_for(StyleName::Wirth, width));
    CHECK(box_in(figure, "(").rect.y == box_in(figure, ")").rect.y);
    CHECK(box_in(figure, "NOT").rect.y == box_in(figure, "NULL").rect.y);
  }
}

TEST_CASE("an option in a choice takes a row of its own rather than wrap") {
  for (int width = 520; width <= 640; width += 20) {
    INFO(width);
    const Figure figure =
        sound_figure("r = field | 'SECOND' ['(' leading_field_precision [',' seconds_precision] ')'] .",
                     layout_for(StyleName::Wirth, width));
    CHECK(box_in(figure, "(").rect.y == box_in(figure, ")").rect.y);
  }
}

TEST_CASE("no bypass runs under the track that returns to the next row") {
  const Figure figure =
      sound_figure("r = 'CREATE' 'SCHEMA' schema_name_clause 'AS' {schema_element} ['CASCADE' | 'RESTRICT'] ';' .",
                   layout_for(StyleName::Wirth, 440));
  const Rect first = box_in(figure, "CREATE").rect;
  const Rect second = box_in(figure, "schema_element").rect;
  REQUIRE(second.y > first.y);
  CHECK(std::ranges::count_if(figure.main.tracks[0].segments, [&](const Segment& segment) {
          return segment.from.y == segment.to.y && segment.from.y > first.y + first.height && segment.from.y < second.y;
        }) == 1);
}

TEST_CASE("columns are used where they save more height than they cost") {
  const auto columns_for = [](const std::string& ways) {
    return distinct(sound_figure("r = " + ways + " ."), &Rect::x);
  };
  const auto names = [](int count) { return with_all_replaced(numbered_tokens("name", count, " | "), "\"", ""); };
  CHECK(columns_for(numbered_tokens("WORD", 9, " | ")) == 1);
  CHECK(columns_for(numbered_tokens("WORD", 14, " | ")) == 3);
  CHECK(columns_for(names(14)) == 1);
  CHECK(columns_for(names(24)) == 4);
}

TEST_CASE("short tokens share one comb though a longer way stands among them") {
  const Figure figure = sound_figure("op = '+' | '-' | '*' | 'is' 'not' | '/' | '%' .");
  CHECK(box_in(figure, "+").rect.y == box_in(figure, "%").rect.y);
}

}  // namespace ebnf2svg::testing
