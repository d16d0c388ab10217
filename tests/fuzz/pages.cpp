// embed on a page, and the manual of the same text as a specification or as a grammar.
#include "engine/engine.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  const std::string text(fuzzing::text_of(data, size));
  Options options;
  if (size % 3 == 0) options.formats = {Format::Text};
  if (size % 3 == 1) options.theme = Theme::Inherit;
  const std::vector<Input> grammar =
      size % 2 == 0 ? std::vector<Input>{{"g", "a = b; b = '`';"}} : std::vector<Input>();
  if (const auto once = embed_figures({{{"page.md", text}}}, grammar, options).value) {
    const auto twice = embed_figures({{{"page.md", once->pages[0]}}}, grammar, options).value;
    fuzzing::require(twice && twice->pages == once->pages);
  }
  for (const char* name : {"page.md", "grammar"}) {
    const auto manual =
        make_manual({{name, text}}, {.file_name = size % 2 == 0 ? "m.html" : "m.md"}, {.keep_going = true}).value;
    if (manual) fuzzing::require_printable(manual->files.back().bytes);
  }
  return 0;
}
