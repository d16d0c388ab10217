#pragma once

#include "document/file_stems.h"
#include "engine/load.h"
#include "layout/layout.h"

namespace ebnf2svg {

struct Appearance {
  LayoutOptions layout;
  RenderOptions render;
  RenderOptions painted;  ///< For PDF and PNG, which have no page to inherit from.
  RenderOptions in_page;  ///< For the figures inside an HTML page.
  LayoutOptions text_layout;
  TextOptions characters;
};

/// With the built-in faces, whatever fonts the options name.
LayoutOptions layout_for(const LoadedGrammar& loaded, const Options& options);

/// Ends the job if a font or the style sheet cannot be used. `makes_pdf` says so where the formats do not.
Appearance appearance_for(const LoadedGrammar& loaded, Job& job, bool makes_pdf = false);

/// Gives the link for a rule's category boxes, or nothing.
using Linker = std::function<std::string(const std::string& rule)>;

/// Links from the template of `--link`; nothing if that is empty. `stems` must outlive the result.
Linker template_linker(const std::string& link_template, const FileStems& stems);

}  // namespace ebnf2svg
