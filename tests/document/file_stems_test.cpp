#include "document/file_stems.h"

#include "tests/support/catch.h"

namespace ebnf2svg::testing {

TEST_CASE("a stem is the name, made safe") {
  const FileStems stems = file_stems({"unsigned integer", "größe", "a.b", "../x", "-rf", "PL/I: <x>"});
  CHECK(stems.at("unsigned integer") == "unsigned-integer");
  CHECK(stems.at("größe") == "größe");
  CHECK(stems.at("a.b") == "a.b");
  CHECK(stems.at("../x") == "___x");
  CHECK(stems.at("-rf") == "_rf");
  CHECK(stems.at("PL/I: <x>") == "PL_I_-_x_");
}

TEST_CASE("names that would collide get a suffix that depends on the name alone") {
  const FileStems stems = file_stems({"Item", "item", "a b", "a-b", "É", "é"});
  CHECK(stems.at("Item") == "Item");
  CHECK(stems.at("item") == "item-9754e3");
  CHECK(stems.at("item") == file_stems({"ITEM", "other", "item"}).at("item"));
  CHECK(stems.at("a b") != stems.at("a-b"));
  CHECK(stems.at("é") != "é");
  CHECK(file_stems({"Item", "item", stems.at("item")}).at("item") != stems.at("item"));
}

TEST_CASE("device names and over-long names get a suffix") {
  const std::string lengthy(300, 'x');
  const FileStems stems = file_stems({"con", "NUL", "com1.x", lengthy, lengthy + "y"});
  CHECK(stems.at("con").starts_with("con-"));
  CHECK(stems.at("NUL").starts_with("NUL-"));
  CHECK(stems.at("com1.x").starts_with("com1_x-"));
  CHECK(stems.at(lengthy).size() < 140);
  CHECK(stems.at(lengthy) != stems.at(lengthy + "y"));
}

}  // namespace ebnf2svg::testing
