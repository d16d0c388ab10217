#include "engine/figures/appearance.h"

#include <algorithm>

#include "engine/figures/style_sheet.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

/// Each face of the user's has the weight and slant of the one that it replaces.
void replace_faces(std::initializer_list<const Face**> faces, const std::string& font, FontFinder* finder) {
  if (font.empty()) return;
  if (finder == nullptr) throw std::runtime_error("'" + font + "' cannot be used: there are only the built-in fonts");
  for (const Face** face : faces) *face = &finder->open(font, variant_of(**face));
}

}  // namespace

LayoutOptions layout_for(const LoadedGrammar& loaded, const Options& options) {
  LayoutOptions layout{.style = loaded.style,
                       .font_size = options.font_size,
                       .height = options.height,
                       .title = options.title.value_or(loaded.style.titled),
                       .order = loaded.ordering.layout,
                       .shares_track = options.simplify};
  layout.width = options.width.value_or(layout.width);
  return layout;
}

Appearance appearance_for(const LoadedGrammar& loaded, Job& job, bool makes_pdf) {
  const Options& options = job.options();
  const bool paints = makes_pdf || std::ranges::any_of(options.formats, [](Format format) {
                        return format == Format::Pdf || format == Format::Png;
                      });
  LayoutOptions layout = layout_for(loaded, options);
  const RenderOptions render{.theme = options.theme.value_or(Theme::Print),
                             .transparent = options.transparent,
                             .text = options.text,
                             .dpi = options.dpi,
                             .css = options.style_sheet ? read_style_sheet(*options.style_sheet, paints, job) : ""};
  Faces& faces = layout.style.faces;
  replace_faces({&faces.token, &faces.character_set, &faces.token_class}, options.token_font, job.services().fonts);
  replace_faces({&faces.name, &faces.title, &faces.note}, options.name_font, job.services().fonts);

  // A page follows the reader's scheme, and so do its figures unless the user fixes their theme.
  RenderOptions in_page = render;
  in_page.in_page = true;
  in_page.theme = options.theme.value_or(Theme::Auto);
  in_page.transparent |= in_page.theme == Theme::Auto;
  LayoutOptions in_cells = text_layout(layout, options.characters.columns, options.characters.is_ascii);
  // Text has no caption to leave the name to.
  in_cells.title = options.title.value_or(true);
  RenderOptions painted = render;
  if (render.theme == Theme::Inherit) painted.theme = Theme::Print;
  return {layout, render, painted, in_page, in_cells, options.characters};
}

Linker template_linker(const std::string& link_template, const FileStems& stems) {
  if (link_template.empty()) return nullptr;
  return [pattern = percent_encoded(link_template, "{}%:/?#[]@!$&'()*+,;="), &stems](const std::string& rule) {
    const auto stem = stems.find(rule);
    if (stem == stems.end()) return std::string();
    return with_all_replaced(with_all_replaced(pattern, "{rule}", percent_encoded(stem->second)), "{name}",
                             percent_encoded(rule));
  };
}

}  // namespace ebnf2svg
