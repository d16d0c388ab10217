#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {
namespace {

std::string as_utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_character(text, at);
    bytes += {static_cast<char>(big_endian ? c >> 8 : c), static_cast<char>(big_endian ? c : c >> 8)};
  }
  return bytes;
}

}  // namespace

TEST_CASE("any encoding and any line end give the same grammar") {
  const std::string clean = "größe = \"é\", b c;\nb c = \"x y\";\n";
  const std::vector<std::string> variants{"\xEF\xBB\xBF" + clean,
                                          "\xFF\xFE" + as_utf16(clean, false),
                                          "\xFE\xFF" + as_utf16(clean, true),
                                          as_utf16(clean, false),
                                          "gr\xF6\337e = \x93\xE9\x94, b c;\nb c = \"x y\";\n",
                                          "größe = \"é\", b c;\r\nb c = \"x y\";",
                                          "größe = \"é\", b c;\rb c = \"x y\";\r",
                                          "gro\u0308ße = \"e\u0301\", b c;\nb c = \"x y\";\n",
                                          "größe\u00A0=\u00A0\"é\", b\u00A0c;\nb c = \"x\u00A0y\";\n"};
  for (const std::string& variant : variants) CHECK(reading_of(variant) == reading_of(clean));
}

TEST_CASE("decoding changes no terminal") {
  CHECK(grammar_of("a = \"\u2126\";").rules[0].body.as<Terminal>()->text == "\u2126");
  CHECK(grammar_of("a = \"\u00A0\";").rules[0].body.as<Terminal>()->text == "\u00A0");
}

TEST_CASE("a guessed encoding is reported, and a mixed one refused") {
  CHECK(messages_for("a = \"\xE9\";") ==
        "1:6: warning: the file is not UTF-8, and is read as Windows-1252; if that is wrong, pass --encoding");
  CHECK_CONTAINS(messages_for("a = \"é\";\nb = \"\xE9\";"), "2:6: error: this byte is not UTF-8");
}

TEST_CASE("a legacy encoding is guessed and named, and --encoding settles it") {
  const auto [encoding, bytes, text] = GENERATE(table<std::string, std::string, std::string>({
      {"Windows-1251", "\xE5\xF1\xEB\xE8 \xF2\xEE \xE8\xED\xE0\xF7\xE5", "если то иначе"},
      {"Shift-JIS",
       "\x82\xE0\x82\xB5 \x82\xC8\x82\xE7\x82\xCE \x82\xBB\x82\xA4\x82\xC5\x82\xC8\x82\xAF\x82\xEA\x82\xCE",
       "もし ならば そうでなければ"},
      {"GBK", "\xC8\xE7\xB9\xFB \xC4\xC7\xC3\xB4 \xB7\xF1\xD4\xF2", "如果 那么 否则"},
      {"EUC-KR", "\xB8\xB8\xBE\xE0 \xB1\xD7\xB7\xAF\xB8\xE9 \xBE\xC6\xB4\xCF\xB8\xE9", "만약 그러면 아니면"},
  }));
  const std::string grammar = "a = \"" + bytes + "\";";
  CHECK(reading_of(grammar) == "a = \"" + text + "\"");
  CHECK_CONTAINS(messages_for(grammar), "1:6: warning: the file is not UTF-8, and is read as ");
  CHECK(reading_of(grammar, {.encoding = encoding}) == reading_of(grammar));
  CHECK(messages_for(grammar, {.encoding = encoding}).empty());
  CHECK(reading_of(grammar, {.encoding = "KOI8-R"}) != reading_of(grammar));
}

TEST_CASE("several files form one grammar, each in its own notation") {
  const ReadResult result = read_grammar({{"one", "a = NUMBER, b;"}, {"two", "NUMBER ::= [0-9]+"}});
  REQUIRE(result.grammar.rules.size() == 2);
  CHECK(result.grammar.rules[1].span.source == 1);
  CHECK(FlowGrammar(result.grammar, {}).graph(result.grammar.rules[0]).root.parts()[0].is<CategoryBox>());
}

TEST_CASE("an accent in a class is a member, unless the whole file has its accents apart") {
  CHECK(reading_of("a ::= [a-e\u0301]") == "a = [a-e‹U+0301›]");
  CHECK(grammar_of("a ::= [a-e\u0301]").rules[0].body.as<CharacterSet>()->ranges ==
        std::vector<CharacterRange>{{'a', 'e'}, {0x301, 0x301}});
  CHECK(messages_for("a ::= [a-e\u0301]") ==
        "1:7: warning: an accent in a class is read as a member of its own; for an accented letter, write it as one "
        "character");
  CHECK(reading_of("cafe\u0301 ::= [0-9e\u0301]") == "café = [0-9é]");
}

TEST_CASE("an encoding that holds its last letter back loses none") {
  CHECK(reading_of("a = b\n\nb = xy", {.encoding = "CP1258"}) == "a = b\nb = xy");
}

}  // namespace ebnf2svg::testing
