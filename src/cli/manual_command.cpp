#include <algorithm>
#include <filesystem>
#include <set>
#include <stdexcept>

#include "cli/commands.h"
#include "cli/selection.h"
#include "cli/upkeep.h"
#include "document/book.h"
#include "document/html.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

enum class DocumentKind { Html, Book, Markdown, Latex };

DocumentKind kind_of(const std::filesystem::path& file) {
  const std::string extension = ascii_lowercase(file.extension().string());
  if (extension == ".html" || extension == ".htm") return DocumentKind::Html;
  if (extension == ".pdf") return DocumentKind::Book;
  if (extension == ".md" || extension == ".markdown") return DocumentKind::Markdown;
  if (extension == ".tex") return DocumentKind::Latex;
  throw std::runtime_error("manual needs --out with a file that ends in .html, .pdf, .md or .tex");
}

/// Where the user names no size, a printed document's figures get that of its page.
void fit_to_document(LayoutOptions& layout, DocumentKind kind, const Settings& settings) {
  constexpr PageSize latex_article{.width = 458, .height = 650, .margin = 0};
  constexpr double room_for_heading = 60;
  layout.title = settings.title.value_or(false);
  if (kind != DocumentKind::Book && kind != DocumentKind::Latex) return;
  const PageSize page = kind == DocumentKind::Book ? size_of(settings.paper) : latex_article;
  layout.width = settings.width.value_or(page.text_width());
  if (kind == DocumentKind::Book) layout.width = std::min(layout.width, page.text_width());
  layout.preferred_height = page.height - 2 * page.margin - room_for_heading;
}

class ManualMaker {
 public:
  ManualMaker(const Settings& settings, Console& console)
      : settings_(settings),
        console_(console),
        file_(settings.out.value_or("")),
        kind_(kind_of(file_)),
        workspace_(open_workspace(settings, console)),
        rules_(selected_rules(*workspace_.flows, settings.rules, settings.excluded)),
        graphs_(graphs_of(rules_, workspace_, settings, console)),
        stems_(file_stems(*workspace_.grammar)),
        studio_(settings, workspace_, console),
        folder_(file_.parent_path(), {file_.filename()}, files_read(settings), settings.verify) {
    fit_to_document(studio_.appearance().layout, kind_, settings);
    const std::string title =
        settings.inputs[0] == "-" ? "Syntax" : "Syntax of " + std::filesystem::path(settings.inputs[0]).stem().string();
    manual_ = compile_manual(title, *workspace_.flows, rules_, graphs_, stems_, kind_ == DocumentKind::Latex ? 76 : 88);
  }

  Status make() {
    const std::string bytes = kind_ <= DocumentKind::Book ? self_contained() : with_figures_beside();
    upkeep_.files.push_back({"", folder_.path_of(file_.filename()), folder_.put(file_.filename(), bytes)});
    return workspace_.status(conclude(upkeep_, counted(rules_.size(), "rule"), file_, settings_, console_));
  }

 private:
  std::string self_contained() {
    std::set<std::string_view> present;
    for (const Rule* rule : rules_) present.insert(rule->name);
    const Linker linker = [&](const std::string& name) {
      return present.contains(name) ? fragment_for(stems_.at(name)) : "";
    };
    std::vector<std::string> svgs(rules_.size());
    const Diagnostics said =
        studio_.run(rules_.size(), [&](std::size_t i, Draughtsman& draughtsman, Diagnostics& warnings) {
          Figure figure = draughtsman.draw(graphs_[i], *rules_[i], linker, warnings);
          if (kind_ == DocumentKind::Html) svgs[i] = draughtsman.svg_for_page(figure);
          manual_.entries[i].figure = kind_ == DocumentKind::Book ? std::move(figure) : Figure{.height = figure.height};
        });
    report_or_stop(said, workspace_, settings_, console_);
    const RenderOptions& render = studio_.appearance().render;
    return kind_ == DocumentKind::Html ? manual_html(manual_, svgs, render.css)
                                       : manual_book(manual_, settings_.paper, render, studio_.fonts());
  }

  std::string with_figures_beside() {
    const bool latex = kind_ == DocumentKind::Latex;
    const std::string name = file_stems({file_.stem().string()}).begin()->second + "-figures";
    Settings settings = settings_;
    if (latex && std::ranges::all_of(settings.formats, [](Format format) { return format == Format::Svg; }))
      settings.formats = {Format::Pdf};
    if (!latex && settings.formats == std::vector{Format::Pdf}) settings.formats.push_back(Format::Svg);
    FigureFiles files(folder_.path_of(name), rules_, stems_, settings);
    const Diagnostics said =
        studio_.run(rules_.size(), [&](std::size_t i, Draughtsman& draughtsman, Diagnostics& warnings) {
          const Figure figure = draughtsman.draw(graphs_[i], *rules_[i], nullptr, warnings);
          files.put(i, figure, draughtsman, grammar_file_of(*rules_[i], workspace_));
          manual_.entries[i].figure.height = figure.height;
        });
    report_or_stop(said, workspace_, settings_, console_);
    upkeep_ = {files.reports(), prune_orphans(folder_.path_of(name), workspace_, stems_, settings_)};
    // LaTeX cannot include an SVG, and a web page cannot show a PDF.
    const std::string_view extension = extension_of(*std::ranges::find_if(
        files.formats(), [&](Format format) { return format != (latex ? Format::Svg : Format::Pdf); }));
    return latex ? manual_latex(manual_, name, extension) : manual_markdown(manual_, name, extension);
  }

  const Settings& settings_;
  Console& console_;
  std::filesystem::path file_;
  DocumentKind kind_;
  Workspace workspace_;
  std::vector<const Rule*> rules_;
  std::vector<FlowGraph> graphs_;
  FileStems stems_;
  Studio studio_;
  OutputFolder folder_;
  Manual manual_;
  Upkeep upkeep_;
};

}  // namespace

Status manual_command(const Settings& settings, Console& console) {
  return ManualMaker(settings, console).make();
}

}  // namespace ebnf2svg
