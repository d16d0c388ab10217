#include <fmt/format.h>

#include "document/html.h"
#include "document/review/review.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

// The switch is a checkbox, so the page needs no script.
constexpr std::string_view review_css = R"(
:root { --added: #0b7a43; --removed: #c4301c; --changed: #8a5a00; }
@media screen and (prefers-color-scheme: dark) { :root { --added: #55d98c; --removed: #ff8a78; --changed: #e9b949; } }
main { max-width: 96rem; margin: auto; padding: 0 1.5rem 50vh; }
main > table { margin: 1rem 0 2rem; }
code { padding: .1em .3em; background: var(--shade); border-radius: 4px; }
.status { padding: .05em .6em; border: 1px solid; border-radius: 1em; color: var(--faint); font-size: .8rem; font-weight: normal; white-space: nowrap; }
.status[data-status=added] { color: var(--added); }
.status[data-status=removed] { color: var(--removed); }
.status[data-status=changed] { color: var(--changed); }
.key ins { border-bottom: 3px solid var(--added); text-decoration: none; }
.key del { border-bottom: 2px dashed var(--removed); }
.alert, .lines [data-sign="-"] { color: var(--removed); }
.lines [data-sign="+"] { color: var(--added); }
.lines ins, .lines del { font-weight: bold; text-decoration: underline; text-underline-offset: .25em; }
.effects { margin: 0; padding: 0; list-style: none; }
.versions { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 30rem), 1fr)); gap: 0 1.5rem; }
.versions > * { min-width: 0; }
.versions h3 { margin: .6rem 0 0; color: var(--faint); font-size: .85rem; }
section > input, section > label { margin: .8rem .3rem 0 0; cursor: pointer; font-size: .9rem; }
input:not(:checked) ~ .apart, input:checked ~ .merged { display: none; }
@media print { section > input, section > label { display: none; } main { padding: 0; } }
)";

std::string status_badge(const RuleDifference& difference) {
  return fmt::format(R"(<span class="status" data-status="{0}">{0}</span>)", change_name(difference.change));
}

std::string effects_list(const std::vector<Statement>& statements) {
  std::string items;
  for (const auto& [words, example] : statements) {
    items += fmt::format("<li>{}{}</li>", words, example.empty() ? "" : " <code>" + xml_escaped(example) + "</code>");
  }
  return items.empty() ? "" : "<ul class=\"effects\">" + items + "</ul>";
}

std::string lines_html(const std::vector<MarkedLine>& lines) {
  std::string html;
  for (const auto& [sign, pieces] : lines) {
    const std::string_view tag = sign == '-' ? "del" : "ins";
    html += fmt::format("<span data-sign=\"{0}\">{0} ", sign);
    for (const auto& [text, is_changed] : pieces)
      html += is_changed ? fmt::format("<{0}>{1}</{0}>", tag, xml_escaped(text)) : xml_escaped(text);
    html += "</span>\n";
  }
  return html.empty() ? "" : "<pre class=\"lines\">" + html + "</pre>\n";
}

void add_entry(std::string& html, const ReviewEntry& entry) {
  const RuleDifference& difference = *entry.difference;
  html += fmt::format("<section id=\"{}\">\n<h2>{} {}</h2>\n{}\n", xml_escaped(entry.stem),
                      html_link(entry.stem, visible(difference.rule().name)), status_badge(difference),
                      effects_list(statements_on(difference)));
  if (!entry.old_svg.empty() && !entry.new_svg.empty()) {
    html += fmt::format(
        R"(<input type="checkbox" id="apart:{0}"><label for="apart:{0}">Show old and new side by side</label>
<div class="versions apart"><div><h3>Old</h3><figure>{1}</figure></div><div><h3>New</h3><figure>{2}</figure></div></div>
)",
        xml_escaped(entry.stem), entry.old_svg, entry.new_svg);
  }
  html += fmt::format("<figure class=\"merged\">{}</figure>\n{}{}\n", entry.merged_svg, lines_html(entry.lines),
                      effects_list(details_of(entry)));
  std::vector<std::string> users;
  for (const auto& [name, stem] : entry.used_by)
    users.push_back(stem.empty() ? xml_escaped(name) : html_link(stem, name));
  if (!users.empty())
    html += fmt::format("<p class=\"aside\">{} by {}</p>\n", difference.new_rule != nullptr ? "Used" : "Still used",
                        joined(users, ", "));
  html += "</section>\n";
}

}  // namespace

std::string review_html(const Review& review, const std::string& css) {
  std::string html = html_head("Changes to " + review.new_title, review_css, css);
  html += "<main>\n<h1>Grammar changes</h1>\n";
  for (const auto& [words, names] : review.alerts)
    html += fmt::format("<p class=\"alert\"><strong>{}:</strong> <code>{}</code></p>\n", words, xml_escaped(names));
  html += fmt::format("<p><strong>{}</strong></p>\n{}\n<p><code>{}</code> → <code>{}</code>: {}.</p>\n",
                      xml_escaped(review.verdict), effects_list(review.examples), xml_escaped(review.old_title),
                      xml_escaped(review.new_title), review.totals);
  if (!review.entries.empty()) {
    html +=
        "<p class=\"aside key\">In the figures, what is <ins>added</ins> is bold, and what is <del>removed</del> is "
        "dashed and struck out.</p>\n<table>\n<tr><th>Rule</th><th>Status</th><th>Shown by</th><th>Effect</th></tr>\n";
    for (const ReviewEntry& entry : review.entries) {
      html +=
          fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                      html_link(entry.stem, visible(entry.difference->rule().name)), status_badge(*entry.difference),
                      effects_list(statements_on(*entry.difference)), effect_name(entry.difference->effect.kind()));
    }
    html += "</table>\n";
  }
  for (const ReviewEntry& entry : review.entries) add_entry(html, entry);
  return html + "</main>\n</body>\n</html>\n";
}

}  // namespace ebnf2svg
