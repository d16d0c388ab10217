// embed on a page, and the manual of the same text as a specification or as a grammar.
#include "tests/fuzz/fuzzing.h"

namespace ebnf2svg::fuzzing {

void fuzz_pages(std::string_view bytes) {
  const std::size_t size = bytes.size();
  const std::string text(bytes);
  Options options;
  if (size % 3 == 0) options.formats = {Format::Text};
  if (size % 3 == 1) options.theme = Theme::Inherit;
  const std::vector<Input> grammar =
      size % 2 == 0 ? std::vector<Input>{{"g", "a = b; b = '`';"}} : std::vector<Input>();
  if (const auto once = embed_figures({{{"page.md", text}}}, grammar, options).value) {
    const auto twice = embed_figures({{{"page.md", once->pages[0]}}}, grammar, options).value;
    require(twice && twice->pages == once->pages, "a second run changes nothing");
  }
  for (const char* name : {"page.md", "grammar"}) {
    const auto manual =
        make_manual({{name, text}}, {.file_name = size % 2 == 0 ? "m.html" : "m.md"}, {.keep_going = true}).value;
    if (manual) require_printable(manual->files.back().bytes);
  }
}

}  // namespace ebnf2svg::fuzzing
