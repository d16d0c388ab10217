#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "document/manual/figure_pages.h"
#include "document/manual/latex_text.h"
#include "document/manual/manual.h"
#include "document/manual/rich_formats.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

// Figures are not floats, since LaTeX cannot hold back hundreds of those. Each macro may be defined beforehand.
constexpr std::string_view latex_preamble =
    R"(% Written by ebnf2svg. \input this file in a document that loads graphicx.
\providecommand{\ebnfheading}[1]{\subsection*{#1}}
\providecommand{\ebnfsection}[1]{\section*{#1}\addcontentsline{toc}{section}{#1}}
\providecommand{\ebnfsubsection}[1]{\subsection*{#1}\addcontentsline{toc}{subsection}{#1}}
\providecommand{\ebnflink}[2]{\ifdefined\href\hyperref[#1]{#2}\else#2\fi}
\providecommand{\ebnfindented}[3]{\par{\leftskip=#1\dimexpr1.5em\relax\noindent\llap{#2\ }#3\par}}
\providecommand{\ebnffigure}[3]{\par\medskip\noindent\begin{minipage}{\linewidth}%
  \expandafter\def\csname @captype\endcsname{figure}\centering#1\caption{#2}\label{#3}\end{minipage}\par\medskip}
\providecommand{\ebnfcontinued}[2]{\par\medskip\noindent\begin{minipage}{\linewidth}%
  \centering#1\par\smallskip\emph{#2, continued}\end{minipage}\par\medskip}
\providecommand{\ebnftext}[1]{\par\smallskip{\raggedright\footnotesize\ttfamily #1\par}\smallskip}
\providecommand{\ebnfusers}[1]{\par{\raggedright\small Used by #1.\par}}
\providecommand{\ebnfitem}[2]{\par{\raggedright\hangindent=2em \texttt{#1}\quad #2\par}}
\ifdefined\pdfsuppresswarningpagegroup\pdfsuppresswarningpagegroup=1 \fi
)";

/// Taller than this, in px, a figure may not fit the page of a standard class with its caption.
constexpr double tallest_latex_figure = 660;

std::string label_for(const std::string& stem) {
  std::string label = percent_encoded(stem);
  std::ranges::replace(label, '%', ':');
  return "rule:" + label;
}

std::string latex_figure(const ManualEntry& entry, const std::string& folder, std::string_view extension) {
  const std::string title = "Syntax of " + latex_text(entry.name);
  const std::string label = label_for(entry.stem);
  std::string caption = title;
  for (const std::string& stem : entry.held) caption += fmt::format("\\label{{{}}}", label_for(stem));
  if (entry.pages == 0) {
    const bool too_tall = entry.figure.height > tallest_latex_figure;
    return fmt::format("\\ebnffigure{{\\includegraphics{}{{{}/{}.{}}}}}{{{}}}{{{}}}\n",
                       too_tall ? "[width=\\linewidth,height=0.9\\textheight,keepaspectratio]" : "", folder, entry.stem,
                       extension, caption, label);
  }
  std::string tex;
  for (std::size_t page = 1; page <= entry.pages; ++page) {
    const std::string picture =
        fmt::format("\\includegraphics[page={}]{{{}/{}.pdf}}", page, folder, paged_stem(entry.stem));
    tex += page == 1 ? fmt::format("\\ebnffigure{{{}}}{{{}}}{{{}}}\n", picture, caption, label)
                     : fmt::format("\\ebnfcontinued{{{}}}{{{}}}\n", picture, title);
  }
  return tex;
}

std::string latex_references(const std::vector<std::size_t>& entries, const Manual& manual) {
  std::vector<std::string> references;
  for (const std::size_t entry : entries) {
    references.push_back(
        fmt::format("{}~(\\ref{{{}}})", latex_text(manual.entries[entry].name), label_for(manual.entries[entry].stem)));
  }
  return joined(references, ",\n  ");
}

std::string latex_runs(const PrintedLine& line) {
  const bool is_listing = line.kind == PrintedLine::Kind::Code;
  std::string tex;
  for (const Run& run : line.runs) {
    const std::size_t indent =
        is_listing && tex.empty() ? std::min(run.text.find_first_not_of(' '), run.text.size()) : 0;
    std::string text =
        std::string(indent, '~') + (run.is_code ? latex_code(run.text.substr(indent)) : latex_text(run.text));
    for (const auto& [applies, command] :
         {std::pair{run.is_code && !is_listing, "texttt"}, {run.is_italic, "emph"}, {run.is_bold, "textbf"}}) {
      if (applies) text = fmt::format("\\{}{{{}}}", command, text);
    }
    tex += run.stem.empty() ? text : fmt::format("\\ebnflink{{{}}}{{{}}}", label_for(run.stem), text);
  }
  return tex;
}

std::string latex_block(const RichText& block) {
  constexpr int deepest = 6;
  std::string tex;
  std::vector<std::string> code;
  for (const PrintedLine& line : printed_lines(block)) {
    const std::string runs = latex_runs(line);
    if (line.kind == PrintedLine::Kind::Heading) {
      tex += fmt::format("\n\\ebnf{}section{{{}}}\n", line.depth > 2 ? "sub" : "", runs);
    } else if (line.kind == PrintedLine::Kind::Code) {
      code.push_back("\\mbox{}" + runs);
      if (line.ends_block) tex += "\\ebnftext{" + joined(std::exchange(code, {}), "\\par\n  ") + "}\n";
    } else {
      tex += line.depth == 0 ? runs + "\n\n"
                             : fmt::format("\\ebnfindented{{{}}}{{{}}}{{{}}}\n", std::min(line.depth, deepest),
                                           latex_text(line.label), runs);
    }
  }
  return tex;
}

void add_latex(std::string& tex, const std::vector<RichText>& blocks) {
  for (const RichText& block : blocks) tex += latex_block(block);
}

}  // namespace

std::string paged_stem(const std::string& stem) {
  return stem + "@pages";
}

std::optional<Book> latex_pages(const Figure& figure) {
  // Up to this, a figure is better scaled down a little than cut.
  constexpr double tallest_scaled_figure = 1.2 * tallest_latex_figure;
  // Under a heading and with a caption.
  constexpr double page_height = 600;
  return figure.height > tallest_scaled_figure ? std::optional(in_pages(figure, page_height)) : std::nullopt;
}

std::string manual_latex(const Manual& manual, const std::string& folder, std::string_view extension) {
  std::string tex = std::string(latex_preamble).append(latex_character_macros);
  for (const ManualEntry& entry : manual.entries) {
    const std::string name = latex_text(entry.name);
    add_latex(tex, entry.before);
    tex += fmt::format("\n\\ebnfheading{{{}}}\n", name);
    add_latex(tex, entry.description);
    tex += latex_figure(entry, folder, extension);
    if (entry.listing) tex += latex_block(*entry.listing);
    if (!entry.used_by.empty()) tex += "\\ebnfusers{" + latex_references(entry.used_by, manual) + "}\n";
  }
  add_latex(tex, manual.closing);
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
