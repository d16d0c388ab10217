#include "render/drawing_stamp.h"
#include "tests/support/catch.h"
#include "tests/support/figures.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("verify writes nothing, and lists what is missing or stale") {
  const Sandbox sandbox;
  save("g.ebnf", "a = b; b = 'x';");
  CHECK(run_program({"g.ebnf", "--verify"}).status == 1);
  CHECK(listing(".") == "g.ebnf");
  run_program({"g.ebnf"});
  CHECK(run_program({"g.ebnf", "--verify"}).status == 0);

  save("g.ebnf", "a = b, c; c = 'x';");
  const std::string before = load("figs/a.svg");
  const Outcome outcome = run_program({"g.ebnf", "--verify", "--prune"});
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "stale: figs/a.svg\nmissing: figs/c.svg\norphaned: figs/b.svg\n");
  CHECK(listing("figs") == "a.svg b.svg");
  CHECK(load("figs/a.svg") == before);
}

TEST_CASE("prune deletes only our own figures of this grammar's lost rules") {
  const Sandbox sandbox;
  save("g.ebnf", "a = b; b = 'x'; c = 'y';");
  save("other.ebnf", "d = 'z';");
  run_program({"g.ebnf", "-f", "svg,pdf,png"});
  run_program({"other.ebnf"});
  save("figs/mine.svg", "<svg class=\"ebnf2svg\"/>");
  save("figs/copy-of-b.svg", load("figs/b.svg"));

  save("g.ebnf", "a = 'x'; c = (;");
  run_program({"g.ebnf", "--prune", "--keep-going"});
  CHECK_CONTAINS(listing("figs"), "b.svg");

  save("moved/g.ebnf", "a = 'x'; c = 'y';");
  CHECK_CONTAINS(run_program({"moved/g.ebnf", "--prune", "--rule", "a"}).err, "pruned 3 files");
  CHECK(listing("figs") == "a.pdf a.png a.svg c.pdf c.png c.svg copy-of-b.svg d.svg mine.svg");
}

TEST_CASE("a PDF or PNG is stale if it shows something else or is damaged, not if only its bytes differ") {
  const Sandbox sandbox;
  const std::string format = GENERATE("pdf", "png");
  const std::string path = "figs/a." + format;
  const auto verify = [&](const std::string& grammar) {
    return run_program({"-", "-f", format, "--verify"}, grammar).status;
  };
  run_program({"-", "-f", format}, "a = b;");
  const std::string ours = load(path);
  const std::uint64_t digest = std::stoull(ours.substr(ours.find("ebnf2svg-drawing") + 17, 16), nullptr, 16);

  // As another version of Cairo would: other bytes for the same digest.
  const std::string other =
      stamped(rendered(figure_of("a = b;"), format == "pdf" ? Format::Pdf : Format::Png, {.dpi = 96}), digest);
  REQUIRE(other != ours);
  save(path, other);
  CHECK(verify("a = b;") == 0);
  CHECK(verify("a = c;") == 1);
  run_program({"-", "-f", format}, "a = b;");
  CHECK(load(path) == other);

  for (const std::string& damaged :
       {std::string(other).replace(100, 4, "????"), other.substr(0, other.size() - 3), other + "%%EOF"}) {
    save(path, damaged);
    CHECK(verify("a = b;") == 1);
  }
}

}  // namespace ebnf2svg::testing
