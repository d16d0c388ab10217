#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("tree-sitter's grammar.json is read, with its places") {
  CHECK(drawn_rules({{"g", load(project_file("tests/generators/grammar.json"))}}) ==
        "list = item+ .\nitem = word [ _indent ] | \"NULL\"i .\nword = [a-z] { \\w } .\ncomment = /#.*(?=\\n)/ .\n");
  CHECK(messages_for("{\"rules\": {\n\"a\": {\"type\": \"SEQ\"},\n\"b\": {\"type\": \"NEW\"}}}") ==
        "2:6: error: expected an object with \"members\"\n3:15: error: tree-sitter has no rules of the type 'NEW'");
  CHECK_CONTAINS(messages_for("{\"rules\": {\n\"a\" 1}}"), "2:6: error: this is not JSON: unexpected number literal");
}

}  // namespace ebnf2svg::testing
