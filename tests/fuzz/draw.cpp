// From the reader through the rewrites and layout to SVG and text.
#include "engine/engine.h"
#include "render/svg.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  const Options options{.keep_going = true,
                        .simplify = size % 7 != 0,
                        .compact = size % 3 == 0,
                        .style = size % 2 == 0 ? StyleName::Richards : StyleName::Wirth,
                        .width = 100 + static_cast<double>(size % 11) * 60,
                        .height = size % 5 == 0 ? std::optional(100.0) : std::nullopt};
  const auto result = lay_out_figures({{"fuzz", std::string(fuzzing::text_of(data, size))}}, options);
  for (const Figure& figure : result.value.value_or(std::vector<Figure>())) {
    for (const Box& box : figure.main.boxes) {
      fuzzing::require(box.rect.x >= 0 && box.rect.x + box.rect.width <= figure.width);
      fuzzing::require(box.rect.y >= 0 && box.rect.y + box.rect.height <= figure.height);
    }
    fuzzing::require_printable(to_svg(figure, {}));
  }
  Options as_text = options;
  as_text.formats = {Format::Text};
  as_text.characters = {.columns = 20 + static_cast<int>(size % 70), .is_ascii = size % 4 < 2};
  const auto texts = draw({{"fuzz", std::string(fuzzing::text_of(data, size))}}, as_text);
  for (const OutputFile& file : texts.value.value_or(Output()).files) {
    fuzzing::require_printable(file.bytes);
    fuzzing::require(file.bytes.find(" \n") == std::string::npos);
  }
  return 0;
}
