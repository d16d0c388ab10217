#include "engine/engine.h"

#include <algorithm>

#include "tests/support/catch.h"

namespace ebnf2svg::testing {

TEST_CASE("the engine returns files and diagnostics, with no services at all") {
  const auto result = draw({{"g.ebnf", "a = 'x', b c;\nb c = ' ' '開';"}}, {});
  REQUIRE(result.value);
  REQUIRE(result.value->files.size() == 2);
  CHECK(result.value->files[1].name == "b-c.svg");
  CHECK(result.value->files[1].bytes.starts_with("<svg "));
  CHECK(result.diagnostics.back().message == "no installed font has a glyph for U+958B '開' in 'b c'");
}

TEST_CASE("whatever ends the engine's work is a diagnostic") {
  const auto error_for = [](const Options& options) {
    const auto result = draw({{"g", "a = b;"}}, options);
    CHECK_FALSE(result.value);
    return result.diagnostics.back().message;
  };
  CHECK(error_for({.rules = {"z"}}) == "--rule: no rule is named 'z'");
  CHECK(error_for({.formats = {Format::Pdf}}) == "PDF and PNG need a renderer, and none was given");
  CHECK(error_for({.token_font = "Arial"}) == "'Arial' cannot be used: there are only the built-in fonts");
}

TEST_CASE("the order of tasks does not show in the result") {
  const std::vector<Input> inputs{{"g", "a = '開'; b = '始'; c = a;"}};
  const Services backwards{.run_tasks =
                               [](std::size_t count, const Task& task) {
                                 for (std::size_t i = count; i-- > 0;) task(i, i % 2);
                               },
                           .workers = 2};
  const auto one = draw(inputs, {});
  const auto other = draw(inputs, {}, backwards);
  CHECK(std::ranges::equal(one.value->files, other.value->files, {}, &OutputFile::bytes, &OutputFile::bytes));
  CHECK(std::ranges::equal(one.diagnostics, other.diagnostics, {}, &Diagnostic::message, &Diagnostic::message));
}

}  // namespace ebnf2svg::testing
