// From the reader through the rewrites and layout to SVG.

#include <optional>

#include "document/draughtsman.h"
#include "flow/compact.h"
#include "read/read.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  static InstalledFonts fonts;
  Grammar grammar = read_grammar({{"fuzz", std::string(fuzzing::text_of(data, size))}}).grammar;
  const bool richards = size % 2 == 0;
  const Appearance appearance{{.style = style_of(richards ? Hand::Richards : Hand::Wirth),
                               .width = 100 + static_cast<double>(size % 11) * 60,
                               .height = size % 5 == 0 ? std::optional(100.0) : std::nullopt}};
  Draughtsman draughtsman(appearance, fonts);
  try {
    if (size % 3 == 0) grammar = compact(std::move(grammar));
    const FlowGrammar flows(grammar, {size % 7 != 0, richards ? Order::Significant : Order::Free});
    for (const Rule& rule : grammar.rules) {
      Diagnostics warnings;
      const Figure figure = draughtsman.draw(flows.graph(rule), rule, nullptr, warnings);
      for (const Box& box : figure.main.boxes) {
        fuzzing::require(box.rect.x >= 0 && box.rect.x + box.rect.width <= figure.width);
        fuzzing::require(box.rect.y >= 0 && box.rect.y + box.rect.height <= figure.height);
      }
      fuzzing::require_printable(draughtsman.render(figure, rule, Format::Svg));
    }
  } catch (const LocatedError&) {
    return 0;  // Past a limit, which is a fair answer.
  }
  return 0;
}
