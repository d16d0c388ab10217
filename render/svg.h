#pragma once

#include <string>
#include <string_view>

#include "render/options.h"

namespace ebnf2svg {

/// The figure as SVG, to the contract in docs/svg.md. `provenance` says where it came from, and may be empty.
std::string to_svg(const Figure& figure, const RenderOptions& options, std::string_view provenance = "");

}  // namespace ebnf2svg
