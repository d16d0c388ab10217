#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "analysis/check/typos.h"
#include "document/html.h"
#include "document/manual/book/book.h"
#include "engine/figures/output_files.h"
#include "engine/selection.h"
#include "grammar/text.h"
#include "read/commentary/commentary.h"

namespace ebnf2svg {
namespace {

enum class DocumentKind { Html, Book, Markdown, Latex };

/// TeX stops at 16,384 pt.
constexpr double widest_tex_box = 21'000;

DocumentKind kind_of(const std::filesystem::path& file) {
  const std::string extension = ascii_lowercase(file.extension().string());
  if (extension == ".html" || extension == ".htm") return DocumentKind::Html;
  if (extension == ".pdf") return DocumentKind::Book;
  if (extension == ".md" || extension == ".markdown") return DocumentKind::Markdown;
  if (extension == ".tex") return DocumentKind::Latex;
  throw std::runtime_error("manual needs --out with a file that ends in .html, .pdf, .md or .tex");
}

std::string title_for(const std::vector<Input>& inputs) {
  if (inputs.empty() || inputs[0].name == standard_input_name) return "Syntax";
  return "Syntax of " + std::filesystem::path(inputs[0].name).stem().string();
}

class ManualMaker {
 public:
  ManualMaker(const std::vector<Input>& inputs, const ManualOptions& options, Job& job)
      : job_(job),
        options_(options),
        kind_(kind_of(options.file_name)),
        as_read_(read_inputs(inputs, job)),
        loaded_(load_read_grammar(as_read_, Purpose::Figures, job)),
        chosen_(select_rules(*loaded_.flows, job)),
        stems_(file_stems(*loaded_.grammar)),
        appearance_(appearance_for(loaded_, job, kind_ == DocumentKind::Book || kind_ == DocumentKind::Latex)) {
    // As many characters as fit a line of the page.
    constexpr std::size_t latex_columns = 76;
    constexpr std::size_t other_columns = 88;
    job.report(warn_of_undefined(*loaded_.grammar));
    fit_to_page();
    manual_ = compile_manual(commentary_on(inputs), *loaded_.flows, chosen_.rules, chosen_.graphs, stems_,
                             kind_ == DocumentKind::Latex ? latex_columns : other_columns);
  }

  Output make() {
    const std::vector<Format>& formats = job_.options().formats;
    const bool is_text = kind_ == DocumentKind::Markdown && !formats.empty() && formats[0] == Format::Text;
    const auto with_images = [&] {
      return kind_ == DocumentKind::Html || kind_ == DocumentKind::Book ? self_contained() : with_figures_beside();
    };
    Output output = is_text ? with_text_figures() : with_images();
    output.rules = chosen_.rules.size();
    return output;
  }

 private:
  Commentary commentary_on(const std::vector<Input>& inputs) const {
    const Options& options = job_.options();
    // The author's text would not match a figure that these have changed.
    const bool keeps_text =
        options.hidden.empty() && options.new_names.empty() && options.spellings.empty() && !options.compact;
    std::set<std::string> shown;
    for (const Rule* rule : chosen_.rules) shown.insert(rule->written_name.empty() ? rule->name : rule->written_name);
    Commentary commentary = read_commentary(as_read_, job_.sources(), shown, keeps_text);
    if (!options_.heading.empty()) commentary.title = options_.heading;
    if (commentary.title.empty()) commentary.title = title_for(inputs);
    return commentary;
  }

  /// Where the user names no size, a printed document's figures get that of its page.
  void fit_to_page() {
    constexpr PageSize latex_article{.width = 458, .height = 650, .margin = 0};
    constexpr double room_for_heading = 60;
    LayoutOptions& layout = appearance_.layout;
    appearance_.text_layout.title = layout.title = job_.options().title.value_or(false);
    if (kind_ != DocumentKind::Book && kind_ != DocumentKind::Latex) return;
    const PageSize page = kind_ == DocumentKind::Book ? size_of(options_.paper) : latex_article;
    layout.width = job_.options().width.value_or(page.text_width());
    if (kind_ == DocumentKind::Book) layout.width = std::min(layout.width, page.text_width());
    layout.preferred_height = page.height - 2 * page.margin - room_for_heading;
  }

  Output self_contained() {
    std::set<std::string_view> present;
    for (const Rule* rule : chosen_.rules) present.insert(rule->name);
    const Linker linker = [&](const std::string& name) {
      return present.contains(name) ? fragment_for(stems_.at(name)) : "";
    };
    OutputFiles files({.other_files = {options_.file_name}}, job_);
    std::vector<PageFigure> svgs(chosen_.rules.size());
    make_figures(svgs.size(), appearance_, job_, [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
      Figure figure = maker.draw(chosen_.graphs[i], *chosen_.rules[i], linker, warnings);
      if (kind_ == DocumentKind::Html) svgs[i].svg = maker.svg_for_page(figure);
      if (kind_ == DocumentKind::Html && figure.width > phone_width)
        svgs[i].narrow_svg = maker.svg_for_page(chosen_.graphs[i], *chosen_.rules[i], linker, phone_width);
      manual_.entries[i].figure = kind_ == DocumentKind::Book ? std::move(figure) : Figure{.height = figure.height};
    });
    FigureMaker maker(appearance_, job_.services());
    files.add_other(options_.file_name, kind_ == DocumentKind::Html
                                            ? manual_html(manual_, svgs, appearance_.render.css)
                                            : maker.render(manual_book(manual_, options_.paper, maker.shaper())));
    return std::move(files).finish();
  }

  Output with_text_figures() {
    OutputFiles files({.other_files = {options_.file_name}}, job_);
    make_figures(chosen_.rules.size(), appearance_, job_,
                 [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
                   manual_.entries[i].characters = maker.draw_text(chosen_.graphs[i], *chosen_.rules[i], warnings);
                 });
    files.add_other(options_.file_name, manual_markdown(manual_, "", ""));
    return std::move(files).finish();
  }

  Output with_figures_beside() {
    const bool latex = kind_ == DocumentKind::Latex;
    const std::string folder =
        file_stems({std::filesystem::path(options_.file_name).stem().string()}).begin()->second + "-figures";
    // LaTeX cannot include an SVG, and a web page cannot show a PDF.
    const auto is_usable = [&](Format format) { return format != (latex ? Format::Svg : Format::Pdf); };
    std::vector<Format> formats = job_.options().formats;
    std::erase(formats, Format::Text);
    if (std::ranges::none_of(formats, is_usable)) {
      if (latex) formats.clear();
      formats.push_back(latex ? Format::Pdf : Format::Svg);
    }
    OutputFiles files({.rules = chosen_.rules,
                       .stems = stems_,
                       .formats = formats,
                       .figure_folder = folder,
                       .other_files = {options_.file_name},
                       .may_add_pages = latex,
                       .prunable = true,
                       .retired = retired_rules(*loaded_.flows, job_.options())},
                      job_);
    make_figures(
        chosen_.rules.size(), appearance_, job_, [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
          const Figure figure = maker.draw(chosen_.graphs[i], *chosen_.rules[i], nullptr, warnings);
          if (latex && figure.width > widest_tex_box) {
            throw LocatedError(chosen_.rules[i]->span,
                               fmt::format("'{}' is {:.0f} px wide, past TeX's limit of 21,000 px; lower --width",
                                           figure.rule, figure.width));
          }
          files.add_figure(i, figure, maker);
          if (auto pages = latex ? latex_pages(figure) : std::nullopt) {
            manual_.entries[i].pages = pages->pages.size();
            files.add_pages(i, std::move(*pages), maker);
          }
          manual_.entries[i].figure.height = figure.height;
        });
    const std::string_view extension = extension_of(*std::ranges::find_if(formats, is_usable));
    files.add_other(options_.file_name,
                    latex ? manual_latex(manual_, folder, extension) : manual_markdown(manual_, folder, extension));
    return std::move(files).finish();
  }

  Job& job_;
  const ManualOptions& options_;
  DocumentKind kind_;
  Grammar as_read_;
  LoadedGrammar loaded_;
  Selection chosen_;
  FileStems stems_;
  Appearance appearance_;
  Manual manual_;
};

}  // namespace

Result<Output> make_manual(const std::vector<Input>& inputs, const ManualOptions& manual, const Options& options,
                           const Services& services) {
  return Job(options, services).run<Output>([&](Job& job, auto& output) {
    output = ManualMaker(inputs, manual, job).make();
  });
}

}  // namespace ebnf2svg
