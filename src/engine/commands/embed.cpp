#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "analysis/check/typos.h"
#include "document/embed/marked_page.h"
#include "document/html.h"
#include "document/markdown.h"
#include "engine/figures/output_files.h"
#include "engine/figures/placement.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/extract/markdown_code.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

enum class Showing { Image, InlineSvg, Text };

Showing showing_for(const Options& options) {
  const auto has = [&](Format format) { return std::ranges::count(options.formats, format) > 0; };
  if (has(Format::Pdf) || options.formats.size() > 1)
    throw std::runtime_error("a page shows one format; expected --format svg, png or txt");
  if (has(Format::Text)) return Showing::Text;
  return options.theme == Theme::Inherit && !has(Format::Png) ? Showing::InlineSvg : Showing::Image;
}

class Embedder {
 public:
  Embedder(const std::vector<EmbeddingPage>& pages, Job& job)
      : inputs_(pages), job_(job), showing_(showing_for(job.options())) {
    Diagnostics diagnostics;
    for (const EmbeddingPage& input : pages) {
      MarkedPage& page = pages_.emplace_back(input.page.bytes, static_cast<std::uint32_t>(job.sources().size()));
      const Span start{static_cast<std::uint32_t>(job.sources().size())};
      const bool is_text = input.page.bytes.find('\0') == std::string::npos;
      job.sources().emplace_back(input.page.name, is_text ? page.text() : "");
      if (input.page.bytes.size() > limits::input_bytes)
        throw LocatedError(start, "this page is larger than the limit of 16 MiB");
      if (!is_text) throw LocatedError(start, "this page is UTF-16 or no text; expected Markdown in UTF-8");
      std::ranges::move(page.find_markers(markdown_code_lines(page.lines())), std::back_inserter(diagnostics));
    }
    report_on_markers(std::move(diagnostics));
  }

  /// For each page, the first marker that has had to be added or closed.
  std::vector<std::optional<Span>> first_additions() const {
    std::vector<std::optional<Span>> spans;
    for (const MarkedPage& page : pages_) {
      const auto added =
          std::ranges::find_if(page.markers(), [](const Marker& marker) { return !marker.closing_line; });
      spans.push_back(added != page.markers().end() ? std::optional(added->span) : std::nullopt);
    }
    return spans;
  }

  Embedding embed(const std::vector<Input>& grammar) {
    const std::size_t first_source = job_.sources().size();
    std::vector<std::string> lists;
    for (const MarkedPage& page : pages_) {
      for (const Marker& marker : page.markers()) lists.push_back(marker.rules);
    }
    grammar_.emplace(read_inputs(grammar.empty() ? pages_as_grammar() : grammar, job_), lists, job_);
    job_.report(warn_of_undefined(grammar_->flows().grammar()));
    if (grammar.empty()) mark_blocks(first_source);
    if (!grammar.empty() && lists.empty())
      job_.report({{Severity::Warning, std::nullopt,
                    "no page has a marker; put <!-- ebnf2svg: RULE --> where a figure should go"}});
    find_figures();
    Embedding embedding{.figures = showing_ == Showing::Image ? draw_images() : draw_in_pages()};
    embedding.figures.rules = figures_.size();
    auto figure = figures_.begin();
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      std::vector<std::string> contents(pages_[page].markers().size());
      for (; figure != figures_.end() && figure->page == page; ++figure)
        contents[figure->marker] += (contents[figure->marker].empty() ? "" : "\n") + figure->markdown;
      embedding.pages.push_back(pages_[page].filled(contents));
    }
    return embedding;
  }

 private:
  struct PlacedFigure {
    std::size_t page = 0;
    std::size_t marker = 0;
    const Rule* rule = nullptr;
    bool is_first_in_page = false;
    std::string markdown;
  };

  /// `--keep-going` excuses none of these, since a page would lose text.
  void report_on_markers(Diagnostics errors) {
    const bool stops = !errors.empty();
    job_.report_and_go_on(std::move(errors));
    if (stops) Job::stop();
  }

  std::vector<Input> pages_as_grammar() {
    std::vector<Input> inputs;
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      std::string text = pages_[page].authors_text();
      if (trimmed(text).empty()) continue;
      inputs.push_back({.name = inputs_[page].page.name, .bytes = std::move(text)});
      pages_read_.push_back(page);
    }
    return inputs;
  }

  void mark_blocks(std::size_t first_source) {
    std::map<std::size_t, std::vector<std::pair<std::size_t, std::string>>> by_page;
    for (const Rule* rule : grammar_->rules()) {
      const std::size_t index = rule->span.source - first_source;
      if (index >= pages_read_.size() || !grammar_->has_figure(*rule)) continue;
      by_page[pages_read_[index]].emplace_back(job_.sources()[rule->span.source].line_number(rule->span.begin) - 1,
                                               suits_marker(rule->name) ? rule->name : stem_of(*rule));
    }
    for (auto& [page, rules] : by_page) {
      std::stable_sort(rules.begin(), rules.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
      if (pages_[page].markers().empty()) report_on_markers(pages_[page].add_markers(rules));
    }
  }

  void find_figures() {
    Diagnostics errors;
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      std::set<std::string>& names = names_by_page_.emplace_back();
      for (std::size_t i = 0; const Marker& marker : pages_[page].markers()) {
        for (const PlacedRule& placed : find_rules(marker.rules, {&*grammar_, 1}, marker.span, errors))
          figures_.push_back({page, i, placed.rule, names.insert(placed.rule->name).second});
        ++i;
      }
    }
    report_on_markers(std::move(errors));
  }

  const std::string& stem_of(const Rule& rule) const { return grammar_->stems().at(rule.name); }

  std::string id_of(const PlacedFigure& figure) const {
    return figure.is_first_in_page ? fmt::format(" id=\"{}\"", xml_escaped(anchor_of_rule(stem_of(*figure.rule)))) : "";
  }

  std::string anchor_before(const PlacedFigure& figure, std::string_view gap) const {
    return figure.is_first_in_page ? fmt::format("<a{}></a>{}", id_of(figure), gap) : "";
  }

  Output draw_images() {
    const Format format = job_.options().formats.empty() ? Format::Svg : job_.options().formats[0];
    std::vector<const Rule*> rules;
    for (std::set<const Rule*> seen; PlacedFigure & figure : figures_) {
      if (seen.insert(figure.rule).second) rules.push_back(figure.rule);
      const std::string path =
          fmt::format("{}{}.{}", inputs_[figure.page].figure_path, stem_of(*figure.rule), extension_of(format));
      figure.markdown = anchor_before(figure, "") + markdown_image(visible(figure.rule->name), path) + "\n";
    }
    const auto graph_of = [&](std::size_t i) { return grammar_->flows().graph(*rules[i]); };
    return draw_files({.rules = rules, .stems = grammar_->stems(), .formats = {format}, .prunable = true}, graph_of,
                      grammar_->appearance(), nullptr, job_);
  }

  Output draw_in_pages() {
    const Linker elsewhere = template_linker(job_.options().link, grammar_->stems());
    make_figures(
        figures_.size(), grammar_->appearance(), job_, [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
          PlacedFigure& figure = figures_[i];
          const Rule& rule = *figure.rule;
          const FlowGraph graph = grammar_->flows().graph(rule);
          if (showing_ == Showing::Text) {
            figure.markdown = anchor_before(figure, "\n\n") + markdown_figure(maker.draw_text(graph, rule, warnings));
            return;
          }
          const Linker linker = [&](const std::string& name) {
            if (names_by_page_[figure.page].contains(name))
              return fragment_for(anchor_of_rule(grammar_->stems().at(name)));
            return elsewhere ? elsewhere(name) : "";
          };
          figure.markdown =
              fmt::format("<div class=\"ebnf2svg-figure\"{} style=\"margin:1em 0\">\n{}</div>\n", id_of(figure),
                          maker.render(maker.draw(graph, rule, linker, warnings), rule, Format::Svg, ""));
        });
    // With `--keep-going`, a figure that is past a limit would take its old self out of the page.
    if (std::ranges::any_of(figures_, [](const PlacedFigure& figure) { return figure.markdown.empty(); })) Job::stop();
    return {};
  }

  const std::vector<EmbeddingPage>& inputs_;
  Job& job_;
  Showing showing_;
  std::vector<MarkedPage> pages_;
  std::vector<std::size_t> pages_read_;
  std::optional<PlacedGrammar> grammar_;
  std::vector<PlacedFigure> figures_;
  std::vector<std::set<std::string>> names_by_page_;
};

/// New markers can change how the rest of a page is read, as inside a comment that is not closed.
void require_stable(std::vector<EmbeddingPage> pages, const std::vector<Input>& grammar, const Embedding& first,
                    const std::vector<std::optional<Span>>& additions, const Job& job) {
  auto blamed = std::ranges::find_if(additions, [](const auto& span) { return span.has_value(); });
  if (blamed == additions.end()) return;
  for (std::size_t i = 0; i < pages.size(); ++i) pages[i].page.bytes = first.pages[i];
  const auto second =
      Job(job.options(), job.services())
          .run<Embedding>([&](Job& again, auto& result) { result = Embedder(pages, again).embed(grammar); })
          .value;
  if (second && second->pages == first.pages) return;
  const auto differing =
      second ? std::ranges::mismatch(first.pages, second->pages).in1 - first.pages.begin() : blamed - additions.begin();
  throw LocatedError(
      additions[differing].value_or(**blamed),
      "figures here would change how the page is read; is a comment, a list or a block left open above?");
}

}  // namespace

Result<Embedding> embed_figures(const std::vector<EmbeddingPage>& pages, const std::vector<Input>& grammar,
                                Options options, const Services& services) {
  options.reading.expects_rules_in_each_page = false;
  // An image cannot see its page, so it brings a background that suits the reader.
  options.theme = options.theme.value_or(Theme::Auto);
  return Job(options, services).run<Embedding>([&](Job& job, auto& result) {
    Embedder embedder(pages, job);
    Embedding embedding = embedder.embed(grammar);
    require_stable(pages, grammar, embedding, embedder.first_additions(), job);
    result = std::move(embedding);
  });
}

}  // namespace ebnf2svg
