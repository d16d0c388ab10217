#pragma once

#include <memory>

#include "render/renderer.h"

namespace ebnf2svg {

/// The address of a symbol in a shared library that is loaded on demand; nothing if either is missing.
using SymbolFinder = void* (*)(const char* library, const char* symbol);

std::unique_ptr<Renderer> make_cairo_renderer(SymbolFinder find_symbol);

}  // namespace ebnf2svg
