#include <cmath>

#include "analysis/compare/merge.h"
#include "tests/support/catch.h"
#include "tests/support/clearance.h"
#include "tests/support/figures.h"
#include "tests/support/grammars.h"
#include "tests/support/readback.h"

namespace ebnf2svg::testing {
TEST_CASE("what stands on a return track is mirrored") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  const Figure figure = figure_of(R"(path = hop, {"via", "port", hop};)", layout_for(style_name));
  REQUIRE_EMPTY(read_back(figure).faults);
  CHECK(figure.main.boxes.size() == 3);
  CHECK(box_in(figure, "via").rect.x > box_in(figure, "port").rect.x);
  CHECK(accepts(read_back(figure).machine, {"hop", "via", "port", "hop"}));
}

TEST_CASE("an inlined separator is travelled in its own order") {
  const FlowGraph graph = graph_of(R"(chain = node, {link, node}; link = "-", [weight] | "~";)", {.inlined = {"link"}});
  const Machine seen = read_back(figure_of(graph, layout_for(StyleName::Wirth))).machine;
  CHECK(accepts(seen, {"node", "-", "weight", "node"}));
  CHECK_FALSE(accepts(seen, {"node", "weight", "-", "node"}));
}

TEST_CASE("a loop's body reads from left to right") {
  const Figure figure = figure_of(R"(sheet = {nl}, {name, ":", cell, {nl}};)");
  CHECK(box_in(figure, "name").rect.x < box_in(figure, ":").rect.x);
  CHECK(box_in(figure, ":").rect.x < box_in(figure, "cell").rect.x);
}

TEST_CASE("a figure wraps inside a branch") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  const Figure figure =
      figure_of(R"(job = ["run", task, "on", host, "as", user, {",", user}] | "idle";)", layout_for(style_name, 260));
  REQUIRE_EMPTY(read_back(figure).faults);
  CHECK(figure.width <= 260);
  CHECK(box_in(figure, "user").rect.y > box_in(figure, "run").rect.y);
}

TEST_CASE("rows are few and balanced, with no lone last box") {
  const Figure figure =
      figure_of("r = " + numbered_tokens("WORD", 8, ", ") + ", ';';", layout_for(StyleName::Wirth, 700));
  CHECK(distinct(figure, &Rect::y) == 2);
  CHECK(box_in(figure, "WORD5").rect.y == box_in(figure, ";").rect.y);
}

TEST_CASE("a long label wraps in its box, at full size") {
  const Figure figure = figure_of("r = ? one long description of a token that no line this narrow could hold ?;",
                                  layout_for(StyleName::Wirth, 200));
  REQUIRE_EMPTY(read_back(figure).faults);
  CHECK(figure.width <= 200);
  CHECK(figure.main.boxes[0].texts[0].lines.size() > 2);
  CHECK(figure.main.boxes[0].texts[0].size == 14);
}

TEST_CASE("every label fits its box") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  REQUIRE_EMPTY(
      read_back(figure_of(R"(hi = "開始日時" | "WWWWWW" | "iiiiii" | "שלום" | "W" | " ";)", layout_for(style_name)))
          .faults);
}

TEST_CASE("tracks that go the same way share a rail") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  CHECK(rail_count(figure_of("r = a | b | c;", layout_for(style_name))) == 2);
  CHECK(rail_count(figure_of("r = a | b, [c] | d;", layout_for(style_name))) == 3);
  CHECK(rail_count(figure_of("r = {a | b | c};", layout_for(style_name))) == 3);
}

TEST_CASE("short alternatives form a sideways comb") {
  std::string letters = "'a'";
  for (char c = 'b'; c <= 'z'; ++c) letters += std::string(" | '") + c + "'";
  const Figure figure = figure_of("r = " + letters + ";");
  REQUIRE_EMPTY(read_back(figure).faults);
  CHECK(distinct(figure, &Rect::y) == 2);
  CHECK(disagreement(read_back(figure).machine, machine_of(grammar_of("r = " + letters + ";").rules[0].body)).empty());
}

TEST_CASE("a long list of keywords flows into columns") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  const std::string text = "r = " + numbered_tokens("KEY", 400, " | ") + ";";
  const Figure figure = figure_of(text, layout_for(style_name));
  CHECK(figure.width <= 720);
  CHECK(distinct(figure, &Rect::x) > 1);
  CHECK(disagreement(read_back(figure).machine, machine_of(grammar_of(text).rules[0].body)).empty());
  CHECK(figure_of("r = " + numbered_tokens("KEY", 300, " | ") + ";", layout_for(style_name)).height < 2200);
}

TEST_CASE("a few very long keywords do not keep a list from columns") {
  const std::string outlier = " | '" + std::string(34, 'W') + "' | ";
  const Figure figure = figure_of("r = " + numbered_tokens("A_", 40, " | ") + outlier +
                                  numbered_tokens("B_", 60, " | ") + outlier + "'Z_';");
  CHECK(figure.height < 1800);
}

TEST_CASE("a height is kept where the width leaves room") {
  const std::string text = "r = a1 | a2 | a3 | a4 | a5 | a6 | a7 | a8 | a9;";
  Options options = layout_for(StyleName::Wirth);
  CHECK(figure_of(text, options).height > 250);
  options.height = 130;
  REQUIRE_EMPTY(read_back(figure_of(text, options)).faults);
  CHECK(figure_of(text, options).height <= 130);
}

TEST_CASE("counts and exceptions are notes beside the track") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  const Figure figure = figure_of("r = 4 * d, 6 * [a | b], letter - ('x' | 'y', z);", layout_for(style_name, 330));
  REQUIRE_EMPTY(read_back(figure).faults);
  CHECK(figure.main.boxes.size() == 4);
  CHECK(figure.notes.boxes.size() == 3);
  CHECK(figure.notes.texts.at(0).lines[0].shaped->text == "4 times");
}

TEST_CASE("the traits of Wirth's style") {
  const Figure figure = figure_of("r = 'BEGIN', x, {';', x};");
  CHECK(box_in(figure, ";").rect.width == box_in(figure, ";").rect.height);
  CHECK(box_in(figure, "BEGIN").radius == box_in(figure, "BEGIN").rect.height / 2);
  CHECK(box_in(figure, "x").radius == 0);
  CHECK(box_in(figure, ";").rect.y > box_in(figure, "x").rect.y);
  CHECK(figure.main.arrows.size() == 4);
  CHECK(figure.solid_arrows);
  CHECK(figure.main.texts.at(0).role == TextRole::Title);
}

TEST_CASE("the traits of Richards' style") {
  const Figure figure = figure_of("r = ('IF' | 'UNLESS'), x, {';', x};", layout_for(StyleName::Richards));
  CHECK(box_in(figure, "IF UNLESS").texts.size() == 2);
  CHECK(box_in(figure, ";").radius == 0);
  CHECK(box_in(figure, "x").rect.height > box_in(figure, ";").rect.height);
  CHECK(box_in(figure, ";").rect.y < box_in(figure, "x").rect.y);
  CHECK(figure.main.arrows.size() == 1);
  CHECK_FALSE(figure.solid_arrows);
}

TEST_CASE("in Richards' style guards are flush left and tokens flush right, in columns of equal width") {
  const Figure figure =
      figure_of(R"(E(n) = b { ?n<10? "^" E(2) | ?n<1? "MOD" E(1) } .)", layout_for(StyleName::Richards));
  const Box& one = box_in(figure, "n<10 ^");
  const Box& other = box_in(figure, "n<1 MOD");
  const auto right_end = [](const Text& text) {
    return text.lines[0].origin.x + text.lines[0].shaped->width * text.size;
  };
  CHECK(one.rect.width == other.rect.width);
  CHECK(one.texts[0].lines[0].origin.x == other.texts[0].lines[0].origin.x);
  CHECK(std::abs(right_end(one.texts[1]) - right_end(other.texts[1])) <= 1);
  CHECK(box_in(figure, "E2").rect.x == box_in(figure, "E1").rect.x);
}

TEST_CASE("the font size scales the whole figure") {
  Options doubled = layout_for(StyleName::Wirth, 1440);
  doubled.font_size = 28;
  CHECK(figure_of("r = a, [b];", doubled).width == 2 * figure_of("r = a, [b];", layout_for(StyleName::Wirth)).width);
}

TEST_CASE("the checks of clearance and of track can fail") {
  Figure figure = figure_of("r = a, b;");
  Figure broken = figure;
  figure.main.boxes[1].rect.x -= 15;
  CHECK_CONTAINS(clearance_faults(figure), "boxes or texts overlap");
  broken.main.tracks[0].segments.pop_back();
  CHECK_FALSE(read_back(broken).faults.empty());
}

TEST_CASE("diff: no line is struck through a sign") {
  const Node merged = merge(graph_of("s = '+' | '-' .").root, graph_of("s = '+' .").root, Order::Free).graph;
  const Figure figure = figure_of(FlowGraph{"s", "", merged}, layout_for(StyleName::Wirth));
  const Box& box = box_in(figure, "-");
  const TextLine& line = box.texts[0].lines[0];
  REQUIRE(box.strikes.size() == 2);
  CHECK(box.strikes[0].to.x < line.origin.x);
  CHECK(box.strikes[1].from.x > line.origin.x + line.shaped->width * box.texts[0].size);
}

}  // namespace ebnf2svg::testing
