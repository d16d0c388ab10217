// Finding the grammar inside a document.
#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

namespace {

std::vector<Input> page(const std::string& name, const std::string& text) {
  return {{name, text}};
}

constexpr std::string_view two_rules = "list = \"(\" item \")\"\nitem = \"x\" | list";

}  // namespace

TEST_CASE("Markdown: rules are read from any kind of block") {
  const std::string block =
      GENERATE("```\nitem = \"x\" | list ;\n```", "```ebnf,ignore\nitem = \"x\" | list ;\n```",
               "~~~text\nitem = \"x\" | list ;\n~~~", "    item = \"x\" | list ;",
               "> ```\n> item = \"x\" | list ;\n> ```", "!!! note\n\n    ```\n    item = \"x\" | list ;\n    ```",
               "- a point\n  ~~~ EBNF\n  item = \"x\" | list ;\n  ~~~",
               "<pre>\nitem = &quot;x&quot; | <a href=\"#list\">list</a> ;\n</pre>");
  const auto files =
      page("spec.md", "# Lists\n\n```ebnf\nlist = \"(\" item \")\" ;\n```\n\nAn item is this:\n\n" + block + "\n");
  INFO(block);
  CHECK(reading_of(files) == two_rules);
  CHECK(messages_for(files).empty());
}

TEST_CASE("Markdown: example code and comments are not read") {
  const std::string block =
      GENERATE("<!--\n```ebnf\nold = \"x\" | \"y\" ;\n```\n-->", "```c\nint i = 0;\ni = f(i) + 1;\n```",
               "```\ncount = 3\nname = greet(\"x\")\n```", "```yaml\nname: demo\nitems: 3\n```");
  INFO(block);
  CHECK(reading_of(page("spec.md", block + "\n\n```\nlist = \"(\" item \")\" ;\nitem = \"x\" | list ;\n```\n")) ==
        two_rules);
}

TEST_CASE("Markdown: rules in running text are read as they are rendered") {
  CHECK(reading_of(page("spec.md", "# Rules\n\n**list** ::= `(` [item](#item) `)`\n\n**item** ::= `x` \\| list\n")) ==
        two_rules);
}

TEST_CASE("Markdown: an option before a group is no link") {
  CHECK(reading_of(page("a.md", "a ::= ['+'](b|'x')\\*\n\nb ::= 'y'\n")) == "a = [ \"+\" ] { b | \"x\" }\nb = \"y\"");
}

TEST_CASE("Markdown: no paragraph that holds a rule is passed over in silence") {
  const auto files = page("a.md",
                          "a list = an item, { ',', an item } ;\n\nan item = white space ;\n\nwhite space = ' ' "
                          ";\n\nspare = 'x' ;\n\nodd = other ;\n");
  CHECK(reading_of(files) ==
        "a list = an item { \",\" an item }\nan item = white space\nwhite space = \" \"\nspare = \"x\"");
  CHECK_CONTAINS(messages_for(files), "a.md:9:1: warning: this block seems to hold rules");
  CHECK_CONTAINS(messages_for(page("a.md", "$$\n\\begin{align}\nS \\to a\n")),
                 "a.md:2:1: error: this Markdown has no grammar but what it may typeset in TeX");
}

TEST_CASE("Markdown: a footnote's mark is no class") {
  CHECK(reading_of(page("a.md", "```ebnf\na ::= 'x' [^why] [^y]\n```\n\n[^why]: Because.\n")) == R"(a = "x" [^y])");
}

TEST_CASE("Markdown: the next item of a list is no part of a rule") {
  CHECK(reading_of(page("a.md", "* `<a> ::= x <b>`\n* `<b>` is a letter\n* `<b> ::= y`\n")) ==
        "a = \"x\" b\nb = \"y\"");
}

TEST_CASE("a place in a document is its true line and column") {
  const auto [name, text, place] = GENERATE(table<std::string, std::string, std::string>({
      {"a.md", "Text\n\n> ```ebnf\n> a = b, c;\n> b = ), d;\n> ```\n", "a.md:5:7: error"},
      {"a.html", "<p>Text</p>\n<pre>a = &quot;x&quot;, b;\n<b>b</b> = &quot;y&quot;, ), d;</pre>",
       "a.html:3:27: error"},
      {"a.rst", "Text\n\n.. code-block:: ebnf\n\n   a = b, c;\n   b = ), d;\n", "a.rst:6:8: error"},
      {"a.adoc", "Text\n\n[source,ebnf]\n----\na = b, c;\nb = ), d;\n----\n", "a.adoc:6:5: error"},
      {"a.xml", "<rfc>\n<sourcecode type=\"abnf\">\na = \"&lt;\" / )\n</sourcecode></rfc>", "a.xml:3:14: error"},
  }));
  CHECK_CONTAINS(messages_for(page(name, text)), place);
}

TEST_CASE("listings, tables and lists hold rules too") {
  const auto [name, text] = GENERATE(table<std::string, std::string>({
      {"a.rst",
       "Lists\n=====\n\n.. productionlist:: demo\n   list: \"(\" `item` \")\"\n   item: \"x\"\n       : | "
       "`list`\n\nText.\n"},
      {"a.rst",
       ".. code-block:: ebnf\n   :caption: Lists\n\n   list = \"(\" item \")\" ;\n\nAn item::\n\n   item = \"x\" | "
       "list ;\n\nEnd.\n"},
      {"a.html",
       "<h1>a = b</h1><pre>list = \"(\" <i>item</i> \")\" .</pre><!-- <pre>old = \"x\" | y .</pre> -->\n<pre "
       "class=ebnf>item = \"x\" | list .</pre>"},
      {"a.html",
       "<table>\n<tr><td>[1]</td>\n<td><a>list</a></td><td>::=</td><td>'('&nbsp;item\n')'</td></tr>\n<tr><td>[2]</"
       "td><td>item</td><td>::=</td><td>'x'</td></tr><tr><td></td><td></td><td></td><td>| list</td></tr></table>"},
      {"a.md", "1. `list` → `(` `item` `)`\n2. `item` → `x`\n3. | `list`\n"},
      {"a.adoc",
       "= Lists\n\n[source,ebnf]\n----\nlist = \"(\" item \")\" ;\n----\n\n....\nitem = \"x\" | list "
       ";\n....\n\n[source,c]\n----\nx = f(1);\n----\n"},
  }));
  INFO(text);
  CHECK(reading_of(page(name, text)) == two_rules);
}

TEST_CASE("an RFC gives its ABNF, as text or as XML") {
  const std::string text =
      "Network Working Group                                       Examples\nRequest for Comments: 0000\n\n"
      "1.  Syntax\n\n   A list holds an item, and x = y is no rule in this sentence of\n   the text.\n\n"
      "      list = \"(\" item\n\n\n\nExamples              Informational              [Page 1]\n\f\n"
      "RFC 0000              Lists                   May 2000\n\n\n             \")\"\n\n"
      "   An item is a letter or a list.\n\n      item = %x78 / list ; a comment\n";
  CHECK(reading_of(page("rfc0000.txt", text)) == two_rules);
  const std::string xml =
      "<?xml version=\"1.0\"?>\n<rfc><t>x = y</t><artwork type=\"abnf\"><![CDATA[\nlist = \"(\" item "
      "\")\"\n]]></artwork>"
      "<artwork>+--+\n|  |</artwork><sourcecode type=\"abnf\">item = %x78 / list</sourcecode></rfc>";
  CHECK(reading_of(page("rfc0000.xml", xml)) == two_rules);
  CHECK_CONTAINS(messages_for(page("a.xml", "<rfc>\n<t></rfc>")), "a.xml:2:6: error: this is not well-formed XML");
}

TEST_CASE("several pages form one grammar, and a rule that they repeat is drawn once") {
  const std::vector<Input> pages{
      {"lists.md", "```ebnf\nlist = \"(\" item \")\" ;\n```\n\nAgain:\n\n```ebnf\nlist = \"(\" item \")\" ;\n```\n"},
      {"index.md", "# Contents\n"},
      {"items.md", "```\nitem = \"x\" | list ;\n```\n"}};
  CHECK(reading_of(pages) == two_rules);
  CHECK(messages_for(pages).starts_with("index.md:1:1: warning: this Markdown has no grammar"));
  CHECK_CONTAINS(messages_for(page("index.md", "# Contents\n")), "index.md:1:1: error: this Markdown has no grammar");
}

TEST_CASE("a block that may hold a missing rule is not passed over in silence") {
  CHECK_CONTAINS(messages_for(page("a.md", "```ebnf\nlist = \"(\" item \")\" ;\n```\n\n```\nitem <- f(1)\n```\n")),
                 "a.md:6:1: warning: this block seems to hold rules");
  CHECK_CONTAINS(messages_for(page("a.md", "```ebnf\nlist = 'x' ;\n```\n\n```\ns -> t | u\nt -> s | v\n```\n")),
                 "a.md:6:1: warning: this block seems to hold rules");
}

TEST_CASE("examples of calls and their results are not taken for rules") {
  CHECK(messages_for(
            page("a.md", "```ebnf\nlist = 'x' ;\n```\n\n```\nf(a, \"b\") -> \"c\"\nf([0], \"b\") -> \"d\"\n```\n"))
            .find("warning") == std::string::npos);
}

TEST_CASE("HTML: elements of other languages are names, and a block need not be closed") {
  CHECK(reading_of(page("g.html", "<pre><select> ::= <math> \"x\"\n<math> ::= \"y\"")) ==
        "select = math \"x\"\nmath = \"y\"");
  CHECK_CONTAINS(messages_for(page("g.html", "<pre>a = b;<table><math><td><mi><select></table></pre>")), "g.html:1:");
}

TEST_CASE("XML: an entity of HTML is decoded, and one from another file is refused") {
  CHECK(reading_of(page("g.xml", "<rfc><artwork>a = \"&rarr;\"&nbsp;b ;\nb = \"x\" ;</artwork></rfc>")) ==
        "a = \"→\" b\nb = \"x\"");
  CHECK_CONTAINS(
      messages_for(page("g.xml", "<!DOCTYPE r [<!ENTITY e SYSTEM 'rules.abnf'>]>\n<r><artwork>&e;</artwork></r>")),
      "g.xml:2:13: error: this block's text is in 'rules.abnf'");
}

TEST_CASE("Markdown: the signs of a comment are terminals in any kind of code") {
  const std::string block = GENERATE("    note = \"<!--\" text \"-->\" ;\n    text = \"x\" ;",
                                     "> ```ebnf\n> note = \"<!--\" text \"-->\" ;\n> text = \"x\" ;\n> ```");
  CHECK(reading_of(page("g.md", "So:\n\n" + block + "\n")) == "note = \"<!--\" text \"-->\"\ntext = \"x\"");
}

}  // namespace ebnf2svg::testing
