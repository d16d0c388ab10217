#pragma once

#include <string>

#include "layout/figure.h"
#include "render/options.h"

namespace ebnf2svg {

/// A figure that was laid out in `text_style`, as lines of characters.
std::string to_characters(const Figure& figure, const TextOptions& options);

/// One line that says how a review's figures are marked.
std::string legend_of_changes(const TextOptions& options);

}  // namespace ebnf2svg
