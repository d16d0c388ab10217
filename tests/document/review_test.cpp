// The report that diff prints.
#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("diff: every changed way is listed, with the author's own lines") {
  const std::string report =
      changes_between("t = 'a' | 'b'  (* old *)\n  | 'c' | 'd' .", "t = 'a' | 'e' | 'f' .").report;
  for (const std::string way : {"removed \"b\"", "removed \"c\"", "removed \"d\"", "added \"e\"", "added \"f\""})
    CHECK_CONTAINS(single_spaced(report), way);
  CHECK_CONTAINS(report, "  - t = 'a' | 'b'  (* old *)\n");
  CHECK_CONTAINS(report, "  + t = 'a' | 'e' | 'f' .\n              ^^^   ^^^\n");
  CHECK_CONTAINS(report, "(- b )");
}

TEST_CASE("diff: the report opens with names that have lost their rules") {
  CHECK(changes_between("s = a . a = 'x' .", "s = a b . a = 'x' .")
            .report.starts_with("Newly undefined, but in use: b\n"));
  CHECK(changes_between("s = a b . a = 'x' . b = 'y' .", "s = a b . a = 'x' .")
            .report.starts_with("Newly undefined, but in use: b\n"));
  CHECK(changes_between("s = a b .", "s = b a END .").whole.newly_undefined.empty());
}

TEST_CASE("diff: small changes are marked and explained") {
  const auto marked = [](const std::string& old_text, const std::string& new_text) {
    return single_spaced(changes_between(old_text, new_text).report);
  };
  const std::string digits = marked("n = '0'…'9' {'0'…'9'} .", "n = '1'…'9' {'0'…'9'} .");
  CHECK(occurrences(digits, "{- ") == 1);
  CHECK(occurrences(digits, "{+ ") == 1);
  CHECK_FALSE((contains(digits, "optional") || contains(digits, "required")));
  CHECK_CONTAINS(marked("s = ['+' | '-'] n .", "s = ['+'] n ."), "removed \"-\"");
  CHECK_CONTAINS(marked("s = %s\"h\" / %x30", "s = \"h\" / %x30"), "added \"h\" in any case");
  CHECK_CONTAINS(marked("s = 2DIGIT", "s = 3DIGIT"), "added 3 * DIGIT");
  CHECK_CONTAINS(marked("s = 2(\"a\" \"b\" DIGIT)", "s = 3(\"a\" \"b\" DIGIT)"), "3 times, was 2 times");
}

}  // namespace ebnf2svg::testing
