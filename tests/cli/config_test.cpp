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

TEST_CASE("a config file holds any options, and the command line wins") {
  const Sandbox sandbox;
  save("c.toml",
       "grammar = [\"a.ebnf\"]\nout = \"my figs\"\nwidth = \"12cm\" # wide\nformat = [\"svg\", \"pdf\"]\nfont_size = "
       "12\n"
       "link = \"syntax.html#{rule}\"\nno-title = true\nll1 = true\n[manual]\nout = \"spec.html\"\n");
  const Settings draw = parse_arguments({"--config", "c.toml", "--width", "100"}).settings;
  CHECK(draw.inputs == std::vector<std::string>{"a.ebnf"});
  CHECK(draw.out == "my figs");
  CHECK(draw.width == 100);
  CHECK(draw.font_size == 12);
  CHECK(draw.formats.size() == 2);
  CHECK(draw.link == "syntax.html#{rule}");
  CHECK(draw.title == false);
  CHECK(parse_arguments({"--config", "c.toml", "--title"}).settings.title == true);
  CHECK(parse_arguments({"manual", "--config", "c.toml"}).settings.out == "spec.html");
  CHECK(parse_arguments({"check", "--config", "c.toml"}).settings.check.ll1 == true);

  save("c.toml", "widht = 3\n");
  CHECK_CONTAINS(run_program({"g", "--config", "c.toml"}).err,
                 "a key 'widht', but there is no such option; did you mean '--width'?");
  const Outcome missing = run_program({"list", "-", "--config", "missing.toml"}, "a = b;");
  CHECK(missing.status == 2);
  CHECK_CONTAINS(missing.err, "cannot read 'missing.toml'");
}

TEST_CASE("a config file may have comments anywhere, and arrays over several lines") {
  const Sandbox sandbox;
  const Settings settings =
      settings_from("[draw] # it's ours\ninline = [\n  \"a b\", # first\n  '[c]*',\n]\nwidth = 300\n");
  CHECK(settings.inlined == std::vector<std::string>{"a b", "[c]*"});
  CHECK(settings.width == 300);
}

}  // namespace ebnf2svg::testing
