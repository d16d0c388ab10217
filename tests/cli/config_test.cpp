#include "cli/arguments/arguments.h"
#include "tests/support/catch.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

Settings settings_from(const std::string& config) {
  save("c.toml", config);
  const Arguments parsed = parse_arguments({"g", "--config", "c.toml"});
  REQUIRE_FALSE(has_errors(parsed.diagnostics));
  return parsed.settings;
}

std::string first_message_for(const std::string& config) {
  save("c.toml", config);
  const std::string messages = run_program({"list", "-", "--config", "c.toml"}, "a = b;").err;
  return messages.substr(0, messages.find('\n'));
}

}  // namespace

TEST_CASE("a config file is TOML as its specification says") {
  const Sandbox sandbox;
  CHECK(settings_from(R"(out = "caf\u00e9")").out == "café");
  CHECK(settings_from(R"(out = """figs""")").out == "figs");
  CHECK(settings_from(R"(out = 'C:\figs')").out == R"(C:\figs)");
  CHECK(settings_from("width = 1_000").width == 1000);
  CHECK(settings_from("font-size = 10.5").font_size == 10.5);
  CHECK(settings_from("draw = { out = 'a' }\nout = 'b'").out == "a");
  CHECK(settings_from("out = 'b'\ndraw.out = 'a'").out == "a");
  CHECK(settings_from(std::string("\xFF\xFEo\0u\0t\0=\0'\0\xE9\0'\0", 16)).out == "é");
}

TEST_CASE("a mistake in a config file has its place") {
  const Sandbox sandbox;
  CHECK(first_message_for("\nout = \"figs\nwidth = 3").starts_with("c.toml:2:12: error: this is not TOML: "));
  CHECK(first_message_for("out = 'a'\nout = 'b'").starts_with("c.toml:2:7: error: this is not TOML: "));
  CHECK(first_message_for("width = 1\nwidth = 2").starts_with("c.toml:2:9: error: this is not TOML: "));
  CHECK(first_message_for("\n  style = 'x'") == "c.toml:2:3: error: style: expected wirth or richards, found 'x'");
  CHECK(first_message_for("out = 2020-01-01") == "c.toml:1:7: error: expected a string, a number, true or false");
  CHECK(first_message_for("[drw]\nout = 'a'") ==
        "c.toml:2:1: error: the config file has a table [drw], but there is no such command");
}

TEST_CASE("a config file of release 1.0 keeps its meaning, even where it is not TOML") {
  const Sandbox sandbox;
  const Settings settings = settings_from(
      "; ours\n[default]\nout = figs/a # here\nwidth = 2in\nformat = [svg, pdf]\ncompact\ntitle = off\nsimplify = 0\n");
  CHECK(settings.out == "figs/a");
  CHECK(settings.width == 192);
  CHECK(settings.formats == std::vector{Format::Svg, Format::Pdf});
  CHECK(settings.compact);
  CHECK(settings.title == false);
  CHECK_FALSE(settings.simplify);
  CHECK(first_message_for("out = figs") == "c.toml:1:1: warning: this line is not TOML, and is read as: out = 'figs'");
}

}  // namespace ebnf2svg::testing
