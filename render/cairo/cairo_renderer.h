#pragma once

#include <memory>

#include "render/renderer.h"

namespace ebnf2svg {

std::unique_ptr<Renderer> make_cairo_renderer();

}  // namespace ebnf2svg
