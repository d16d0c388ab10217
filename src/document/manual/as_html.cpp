#include <fmt/format.h>

#include <algorithm>

#include "document/html.h"
#include "document/manual/manual.h"
#include "document/manual/rich_formats.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

// Off-screen rules are not laid out until they are needed, which keeps thousands of them responsive.
constexpr std::string_view manual_css = R"(
body { display: grid; grid-template-columns: 19rem minmax(0, 1fr); }
nav { position: sticky; top: 0; height: 100vh; display: flex; flex-direction: column; gap: .6rem; padding: 1.2rem; border-right: 1px solid var(--line); }
nav h2, nav p { margin: 0; }
nav input { padding: .4rem .6rem; border: 1px solid var(--line); border-radius: 6px; background: var(--paper); color: inherit; font: inherit; }
nav ul { margin: 0; padding: 0; overflow-y: auto; list-style: none; font-size: .9rem; }
nav li.part { margin-top: .5rem; font-weight: 600; }
nav li.part a { color: inherit; }
nav ul:has(.part) li:not(.part) { padding-left: .8rem; }
.prose :is(h2, h3, h4, h5, h6) { margin: 1.8rem 0 .6rem; font-size: 1.15rem; }
.prose h2 { font-size: 1.45rem; }
.prose { margin-bottom: 1.2rem; }
.prose table { display: block; overflow-x: auto; }
.rule > :first-child { margin: 0 0 .6rem; font-size: 1.1rem; }
.rule > :first-child a { color: inherit; }
.rule:target > :first-child a { color: var(--link); }
main li { max-width: 44rem; }
blockquote { margin: .6rem 0; padding-left: 1rem; border-left: 3px solid var(--line); }
figure.narrow { display: none; }
@media screen { pre { white-space: pre; overflow-x: auto; } }
main { max-width: 56rem; padding: 0 2rem 50vh; }
.rule { content-visibility: auto; contain-intrinsic-height: auto var(--height); }
dl { columns: 22rem; margin: 0; font-size: .9rem; }
dl div { padding-left: 1.5rem; text-indent: -1.5rem; }
dt, dd { display: inline; margin: 0; }
dt code { font-weight: bold; }
@media (max-width: 60rem) {
  body { display: block; }
  nav { position: static; height: auto; max-height: 55vh; border-right: 0; border-bottom: 1px solid var(--line); }
  main { padding: 0 1rem 2rem; }
}
@media screen and (max-width: 36rem) {
  figure.wide { display: none; }
  figure.narrow { display: block; }
  svg.ebnf2svg { max-width: 100%; }
}
@media print {
  body { display: block; }
  nav { display: none; }
  main { padding: 0; }
  .rule { content-visibility: visible; }
}
)";

constexpr std::string_view filter_script = R"(<script>
const filter = document.querySelector('nav input');
const tally = document.querySelector('nav output');
const items = [...document.querySelectorAll('nav li:not(.part)')];
const rules = [...document.querySelectorAll('section.rule')];
const prose = [...document.querySelectorAll('.prose, nav .part')];
const key = text => text.toLowerCase().replace(/[\s_-]+/g, ' ');
const names = items.map(item => key(item.textContent));
function applyFilter() {
  const wanted = key(filter.value.trim());
  let shown = 0;
  names.forEach((name, i) => {
    const hide = !name.includes(wanted);
    if (rules[i].hidden !== hide) rules[i].hidden = items[i].hidden = hide;
    if (!hide) shown++;
  });
  for (const part of prose) part.hidden = wanted !== '';
  tally.textContent = wanted ? shown + ' of ' + names.length + ' rules' : '';
}
filter.hidden = false;
filter.addEventListener('input', applyFilter);
// A link to a rule that is filtered out must still land.
document.addEventListener('click', event => {
  const href = event.target.closest('a')?.getAttribute('href');
  if (href?.startsWith('#') && document.getElementById(decodeURIComponent(href.slice(1)))?.closest('[hidden]')) {
    filter.value = '';
    applyFilter();
  }
});
</script>
)";

/// No stem holds a colon, so these cannot clash with a rule's id.
std::string section_id(std::string_view title) {
  return "ebnf2svg:" + ascii_lowercase(words_of(title)[0]);
}

std::string links_to(const std::vector<std::size_t>& entries, const Manual& manual) {
  std::vector<std::string> links;
  for (const std::size_t entry : entries)
    links.push_back(html_link(manual.entries[entry].stem, manual.entries[entry].name));
  return joined(links, ", ");
}

void add_contents(std::string& html, const Manual& manual) {
  html += "<nav aria-label=\"Contents\">\n<h2>Contents</h2>\n";
  html +=
      "<input type=\"search\" placeholder=\"Filter rules\" aria-label=\"Filter rules\" hidden>\n<output "
      "class=\"aside\"></output>\n<ul>\n";
  for (const auto& [title, anchor, is_section] : contents_of(manual))
    html += (is_section ? "<li class=\"part\">" : "<li>") + html_link(anchor, title) + "</li>\n";
  html += "</ul>\n";
  const auto add_link = [&](std::string_view title) {
    html += fmt::format("<p><a href=\"#{}\">{}</a></p>\n", section_id(title), title);
  };
  for (const ManualTable& table : manual.tables) add_link(table.title);
  if (!manual.index.empty()) add_link(index_title);
  html += "</nav>\n";
}

void add_prose(std::string& html, const std::vector<RichText>& blocks) {
  if (blocks.empty()) return;
  html += "<div class=\"prose\">\n";
  for (const RichText& block : blocks) html += rich_html(block);
  html += "</div>\n";
}

void add_rule(std::string& html, const ManualEntry& entry, const PageFigure& figure, const Manual& manual) {
  constexpr double heading_height = 90;
  constexpr double line_height = 22;
  const std::string listing = entry.listing ? rich_html(*entry.listing) : "";
  const auto lines =
      std::ranges::count(listing, '\n') + 2 * std::ssize(entry.description) + (entry.used_by.empty() ? 0 : 1);
  const double likely_height = heading_height + entry.figure.height + line_height * static_cast<double>(lines);
  add_prose(html, entry.before);
  html += fmt::format("<section class=\"rule\" id=\"{0}\" style=\"--height:{1:.0f}px\">\n<h{2}>{3}</h{2}>\n",
                      xml_escaped(entry.stem), likely_height, entry.level, html_link(entry.stem, entry.name));
  for (const std::string& stem : entry.held) html += fmt::format("<span id=\"{}\"></span>\n", xml_escaped(stem));
  for (const RichText& block : entry.description) html += rich_html(block);
  html.append(figure.narrow_svg.empty() ? "<figure>" : "<figure class=\"wide\">")
      .append(figure.svg)
      .append("</figure>\n");
  if (!figure.narrow_svg.empty())
    html.append("<figure class=\"narrow\">").append(figure.narrow_svg).append("</figure>\n");
  html += listing;
  if (!entry.used_by.empty()) html += "<p class=\"aside\">Used by " + links_to(entry.used_by, manual) + "</p>\n";
  html += "</section>\n";
}

void open_section(std::string& html, std::string_view title) {
  html += fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n", section_id(title), title);
}

void add_table(std::string& html, const ManualTable& table) {
  open_section(html, table.title);
  html += fmt::format("<table>\n<tr><th>{}</th><th>{}</th></tr>\n", table.key_heading, table.value_heading);
  for (const auto& [key, value] : table.rows) {
    html += fmt::format("<tr><td><code>{}</code></td><td><code>{}</code></td></tr>\n", xml_escaped(key),
                        xml_escaped(value));
  }
  html += "</table>\n</section>\n";
}

void add_index(std::string& html, const Manual& manual) {
  open_section(html, index_title);
  html += "<dl>\n";
  for (const IndexEntry& entry : manual.index) {
    html += fmt::format("<div><dt><code>{}</code></dt> <dd>{}</dd></div>\n", xml_escaped(entry.terminal),
                        links_to(entry.entries, manual));
  }
  html += "</dl>\n</section>\n";
}

}  // namespace

std::string manual_html(const Manual& manual, const std::vector<PageFigure>& figures, const std::string& css) {
  std::string html = html_head(manual.title, manual_css, css);
  add_contents(html, manual);
  html += "<main>\n<h1>" + xml_escaped(manual.title) + "</h1>\n";
  for (std::size_t i = 0; i < figures.size(); ++i) add_rule(html, manual.entries[i], figures[i], manual);
  add_prose(html, manual.closing);
  for (const ManualTable& table : manual.tables) add_table(html, table);
  if (!manual.index.empty()) add_index(html, manual);
  return html.append("</main>\n").append(filter_script).append("</body>\n</html>\n");
}

}  // namespace ebnf2svg
