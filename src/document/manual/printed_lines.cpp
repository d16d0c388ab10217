#include <fmt/format.h>

#include <utility>

#include "document/manual/rich_formats.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

class LineMaker {
 public:
  std::vector<PrintedLine> lines_of(const RichText& block) && {
    add(block, {}, 0);
    return std::move(lines_);
  }

 private:
  void start(PrintedLine::Kind kind, int depth) {
    lines_.push_back({kind, depth, std::exchange(label_, "")});
    is_open_ = true;
  }

  void add_run(Run run, std::string_view text, int depth) {
    if (!is_open_) start(PrintedLine::Kind::Prose, depth);
    const std::vector<std::string_view> lines = split(text, '\n');
    for (const std::string_view& line : lines) {
      if (&line != lines.data()) go_on_in_new_line();
      run.text = line;
      if (!line.empty()) lines_.back().runs.push_back(run);
    }
  }

  void go_on_in_new_line() {
    lines_.back().ends_block = false;
    start(lines_.back().kind, lines_.back().depth);
  }

  void add_parts(const RichText& rich, const Run& style, int depth) {
    for (int number = rich.number.value_or(0); const RichText& part : rich.parts) {
      if (rich.kind == RichText::Kind::List) label_ = rich.number ? fmt::format("{}.", number++) : "•";
      if (rich.kind == RichText::Kind::Row && &part != rich.parts.data()) add_run(style, " — ", depth);
      add(part, style, depth);
    }
  }

  void add(const RichText& rich, Run style, int depth) {
    using enum RichText::Kind;
    const bool has_own_lines = rich.is_block() && rich.kind != Cell;
    is_open_ &= !has_own_lines;
    style.is_code |= rich.kind == Code || rich.kind == Listing;
    style.is_italic |= rich.kind == Emphasis;
    style.is_bold |= rich.kind == Strong || (rich.kind == Cell && rich.number);
    if (rich.kind == RuleLink) style.stem = rich.text;
    if (rich.kind == Listing) start(PrintedLine::Kind::Code, depth);
    if (rich.kind == Heading) {
      label_ = rich.text;
      start(PrintedLine::Kind::Heading, *rich.number);
    }
    if (rich.kind == Text || rich.kind == Code) add_run(style, rich.text, depth);
    if (rich.kind == Break) add_run(style, "\n", depth);
    if (rich.kind == Struck) add_run(style, "[struck: ", depth);
    add_parts(rich, style, depth + (rich.kind == List || rich.kind == Quote ? 1 : 0));
    if (rich.kind == Struck) add_run(style, "]", depth);
    if (rich.kind == Link && contains(rich.text, ":") && text_in(rich) != rich.text)
      add_run(style, " (" + rich.text + ")", depth);
    is_open_ &= !has_own_lines;
  }

  std::vector<PrintedLine> lines_;
  std::string label_;
  bool is_open_ = false;
};

}  // namespace

std::vector<PrintedLine> printed_lines(const RichText& block) {
  return LineMaker().lines_of(block);
}

}  // namespace ebnf2svg
