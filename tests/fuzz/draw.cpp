// From the reader through the rewrites and layout to SVG and text.
#include "render/svg.h"
#include "tests/fuzz/fuzzing.h"

namespace ebnf2svg::fuzzing {
namespace {

Options drawing_options(std::size_t size) {
  return {.keep_going = true,
          .simplify = size % 7 != 0,
          .compact = size % 3 == 0,
          .style = size % 2 == 0 ? StyleName::Richards : StyleName::Wirth,
          .width = 100 + static_cast<double>(size % 11) * 60,
          .height = size % 5 == 0 ? std::optional(100.0) : std::nullopt};
}

}  // namespace

void fuzz_drawing(std::string_view bytes) {
  const Input input{"fuzz", std::string(bytes)};
  Options options = drawing_options(bytes.size());
  for (const Figure& figure : lay_out_figures({input}, options).value.value_or(std::vector<Figure>())) {
    for (const Box& box : figure.main.boxes) {
      require(box.rect.x >= 0 && box.rect.x + box.rect.width <= figure.width, "a box within the width");
      require(box.rect.y >= 0 && box.rect.y + box.rect.height <= figure.height, "a box within the height");
    }
    require_printable(to_svg(figure, {}));
  }
  options.formats = {Format::Text};
  options.characters = {.columns = 20 + static_cast<int>(bytes.size() % 70), .is_ascii = bytes.size() % 4 < 2};
  for (const OutputFile& file : draw({input}, options).value.value_or(Output()).files) {
    require_printable(file.bytes);
    require(file.bytes.find(" \n") == std::string::npos, "no space at the end of a line");
  }
}

void fuzz_condensing(std::string_view bytes) {
  Options options = drawing_options(bytes.size());
  options.condense = true;
  require_true_pictures({"fuzz", std::string(bytes)}, options);
}

}  // namespace ebnf2svg::fuzzing
