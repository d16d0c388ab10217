#include "grammar/glob.h"

#include "tests/support/catch.h"

namespace ebnf2svg::testing {

TEST_CASE("a glob counts characters") {
  for (const char* pattern :
       {"caf?", "*é", "c*f*", "????", "caf[à-ÿ]", "caf[!e]", "[[:lower:]]af*", "c\\af[]é]", "**"}) {
    INFO(pattern);
    CHECK(matches_glob(pattern, "café"));
  }
  for (const char* pattern : {"caf??", "caf", "*f", "caf[^é]", "[[:upper:]]*", "caf\\?", "caf[é", ""}) {
    INFO(pattern);
    CHECK_FALSE(matches_glob(pattern, "café"));
  }
}

}  // namespace ebnf2svg::testing
