#include "document/html.h"

#include <fmt/core.h>

#include "grammar/text.h"
#include "render/escape.h"
#include "render/theme.h"

namespace ebnf2svg {
namespace {

constexpr std::string_view shared_css = R"(
:root { color-scheme: light dark; --paper: #fff; --ink: #22272e; --faint: #59636e; --line: #d8dde3; --shade: #f4f6f8; --link: #1558d6; }
@media screen and (prefers-color-scheme: dark) {
  :root { --paper: #16191e; --ink: #e3e7ed; --faint: #9da7b3; --line: #343b45; --shade: #1f242b; --link: #8ab4ff; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.8rem; line-height: 1.2; }
h2 { font-size: 1.15rem; margin: 0 0 .6rem; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
h2 a { color: inherit; }
p { margin: .6rem 0; max-width: 46rem; }
section { border-top: 1px solid var(--line); padding: 1.2rem 0; }
section:target > h2 { color: var(--link); }
figure { margin: .8rem 0; overflow-x: auto; }
svg.ebnf2svg { display: block; max-width: max(100%, 34rem); height: auto; }
svg.ebnf2svg a:hover { text-decoration: none; }
svg.ebnf2svg a:hover rect, svg.ebnf2svg a:focus rect { stroke: var(--link); stroke-width: 2; }
pre, code { font: .85rem/1.45 ui-monospace, 'Liberation Mono', monospace; font-variant-ligatures: none; }
pre { margin: .6rem 0; padding: .6rem .8rem; background: var(--shade); border-radius: 6px; white-space: pre-wrap; }
table { border-collapse: collapse; }
th, td { padding: .3rem 1.2rem .3rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th, td:first-child { overflow-wrap: normal; }
.aside { color: var(--faint); font-size: .9rem; }
@media print {
  section { break-inside: avoid; }
  figure { overflow: visible; }
  svg.ebnf2svg { max-width: 100%; }
  a { color: inherit; }
}
)";

}  // namespace

std::string html_head(std::string_view title, std::string_view page_css, std::string_view user_css) {
  // A style element ends at the first "</style", whatever CSS makes of that.
  const std::string safe_css = with_all_replaced(user_css, "</", "<\\/");
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="ebnf2svg">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}{}@media screen {{ {} }}
{}</style>
</head>
<body>
)",
                     xml_escaped(title), shared_css, page_css, dark_scheme_css(), safe_css);
}

std::string fragment_for(std::string_view stem) {
  return "#" + percent_encoded(stem);
}

std::string html_link(std::string_view stem, std::string_view text) {
  return "<a href=\"" + fragment_for(stem) + "\">" + xml_escaped(text) + "</a>";
}

}  // namespace ebnf2svg
