#include <fmt/format.h>

#include "document/html.h"
#include "document/manual/rich_formats.h"
#include "render/escape.h"

namespace ebnf2svg {

std::string rich_html(const RichText& rich) {
  using enum RichText::Kind;
  std::string inner;
  for (const RichText& part : rich.parts) inner += rich_html(part);
  const auto element = [&](std::string_view name, std::string_view attributes = "") {
    return fmt::format("<{0}{1}>{2}</{0}>{3}", name, attributes, inner, rich.is_block() ? "\n" : "");
  };
  switch (rich.kind) {
    case Text: return xml_escaped(rich.text);
    case Code: return "<code>" + xml_escaped(rich.text) + "</code>";
    case Emphasis: return element("em");
    case Strong: return element("strong");
    case Struck: return element("del");
    case Link: return element("a", " href=\"" + xml_escaped(rich.text) + "\"");
    case RuleLink: return element("a", " href=\"" + fragment_for(rich.text) + "\"");
    case Break: return "<br>";
    case Paragraph: return element("p");
    case Heading: return element(fmt::format("h{}", *rich.number), " id=\"" + xml_escaped(rich.text) + "\"");
    case List: return rich.number ? element("ol", fmt::format(" start=\"{}\"", *rich.number)) : element("ul");
    case Item: return element("li");
    case Quote: return element("blockquote");
    case Listing: return element("pre");
    case Ruler: return "<hr>\n";
    case Table: return element("table");
    case Row: return element("tr");
    case Cell: return element(rich.number ? "th" : "td");
    default: return inner;
  }
}

}  // namespace ebnf2svg
