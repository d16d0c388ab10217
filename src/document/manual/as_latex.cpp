#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "document/manual/manual.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

// Figures are not floats, since LaTeX cannot hold back hundreds of those. Each macro may be defined beforehand.
constexpr std::string_view latex_preamble =
    R"(% Written by ebnf2svg. \input this file in a document that loads graphicx.
\providecommand{\ebnfheading}[1]{\subsection*{#1}}
\providecommand{\ebnffigure}[3]{\par\medskip\noindent\begin{minipage}{\linewidth}%
  \expandafter\def\csname @captype\endcsname{figure}\centering#1\caption{#2}\label{#3}\end{minipage}\par\medskip}
\providecommand{\ebnftext}[1]{\par\smallskip{\raggedright\footnotesize\ttfamily #1\par}\smallskip}
\providecommand{\ebnfusers}[1]{\par{\raggedright\small Used by #1.\par}}
\providecommand{\ebnfitem}[2]{\par{\raggedright\hangindent=2em \texttt{#1}\quad #2\par}}
\ifdefined\pdfsuppresswarningpagegroup\pdfsuppresswarningpagegroup=1 \fi
% pdfTeX knows few characters, so there the others are given by their codes.
\ifdefined\Umathcode\providecommand{\ebnfchar}[2]{#2}\else\providecommand{\ebnfchar}[2]{[U+#1]}\fi
)";

/// Taller than this, in px, a figure may not fit the page of a standard class with its caption.
constexpr double tallest_latex_figure = 660;

std::string latex_character(char32_t c) {
  using Spelling = std::pair<char32_t, std::string_view>;
  constexpr auto spellings = std::to_array<Spelling>({
      {'\\', "\\textbackslash{}"},
      {'~', "\\textasciitilde{}"},
      {'^', "\\textasciicircum{}"},
      {'<', "\\textless{}"},
      {'>', "\\textgreater{}"},
      {'|', "\\textbar{}"},
      {'`', "\\textasciigrave{}"},
      {'\'', "\\textquotesingle{}"},
      {'"', "\\texttt{\\symbol{34}}"},
      {'[', "{[}"},
      {']', "{]}"},
      {'-', "-{}"},
      {',', ",{}"},
      {U'…', "\\dots{}"},
      {U'‹', "\\ensuremath{\\langle}"},
      {U'›', "\\ensuremath{\\rangle}"},
      {U'␣', "\\textvisiblespace{}"},
      {U'≤', "\\ensuremath{\\le}"},
      {U'≥', "\\ensuremath{\\ge}"},
      {U'≠', "\\ensuremath{\\ne}"},
      {U'↑', "\\ensuremath{\\uparrow}"},
      {U'‘', "`"},
      {U'’', "'"},
      {U'“', "``"},
      {U'”', "''"},
      {U'–', "--"},
      {U'—', "---"},
  });
  if (const auto* known = std::ranges::find(spellings, c, &Spelling::first); known != spellings.end())
    return std::string(known->second);
  if (c < 0x80) return (is_one_of(static_cast<char>(c), "#$%&_{}") ? "\\" : "") + to_utf8(c);
  const bool in_every_encoding = c >= 0xC0 && c <= 0xFF && (c | 0x20) != U'ð' && (c | 0x20) != U'þ';
  return in_every_encoding ? to_utf8(c)
                           : fmt::format("\\ebnfchar{{{:04X}}}{{{}}}", static_cast<std::uint32_t>(c), to_utf8(c));
}

std::string latex_text(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; at < text.size();) escaped += latex_character(next_character(text, at));
  return escaped;
}

/// A typewriter font has these in their ASCII places, where the text commands would borrow from the maths font.
std::string latex_code(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_character(text, at);
    const bool by_place = c < 0x80 && is_one_of(static_cast<char>(c), "\\{}_\"~^<>|$");
    escaped += by_place ? fmt::format("\\symbol{{{}}}", static_cast<int>(c)) : latex_character(c);
  }
  return escaped;
}

std::string label_for(const ManualEntry& entry) {
  std::string label = percent_encoded(entry.stem);
  std::ranges::replace(label, '%', ':');
  return "rule:" + label;
}

std::string latex_references(const std::vector<std::size_t>& entries, const Manual& manual) {
  std::vector<std::string> references;
  for (const std::size_t entry : entries) {
    references.push_back(
        fmt::format("{}~(\\ref{{{}}})", latex_text(manual.entries[entry].name), label_for(manual.entries[entry])));
  }
  return joined(references, ",\n  ");
}

std::string latex_lines(std::string_view text) {
  std::vector<std::string> lines;
  for (const std::string_view line : split(text, '\n')) {
    const std::size_t indent = line.find_first_not_of(' ');
    lines.push_back("\\mbox{}" + std::string(indent, '~') + latex_code(line.substr(indent)));
  }
  return joined(lines, "\\par\n  ");
}

}  // namespace

std::string manual_latex(const Manual& manual, const std::string& folder, std::string_view extension) {
  std::string tex(latex_preamble);
  for (const ManualEntry& entry : manual.entries) {
    const std::string name = latex_text(entry.name);
    tex += fmt::format("\n\\ebnfheading{{{}}}\n", name);
    for (const std::string& paragraph : entry.paragraphs) tex += latex_text(paragraph) + "\n\n";
    tex += fmt::format(
        "\\ebnffigure{{\\includegraphics{}{{{}/{}.{}}}}}{{Syntax of {}}}{{{}}}\n",
        entry.figure.height > tallest_latex_figure ? "[width=\\linewidth,height=0.9\\textheight,keepaspectratio]" : "",
        folder, entry.stem, extension, name, label_for(entry));
    tex += "\\ebnftext{" + latex_lines(entry.text) + "}\n";
    if (!entry.used_by.empty()) tex += "\\ebnfusers{" + latex_references(entry.used_by, manual) + "}\n";
  }
  for (const ManualTable& table : manual.tables) {
    tex += fmt::format("\n\\ebnfheading{{{}}}\n", table.title);
    for (const auto& [key, value] : table.rows)
      tex += fmt::format("\\ebnfitem{{{}}}{{\\texttt{{{}}}}}\n", latex_code(key), latex_code(value));
  }
  if (!manual.index.empty()) tex += fmt::format("\n\\ebnfheading{{{}}}\n", index_title);
  for (const IndexEntry& entry : manual.index) {
    tex += fmt::format("\\ebnfitem{{{}}}{{{}}}\n", latex_code(entry.terminal), latex_references(entry.entries, manual));
  }
  return tex;
}

}  // namespace ebnf2svg
