#pragma once

#include <string>
#include <string_view>

#include "engine/engine.h"

/// Each target takes any bytes. Their length picks the options, so that the seeds stay plain grammars.
namespace ebnf2svg::fuzzing {

void fuzz_reading(std::string_view bytes, const std::string& file_name);
void fuzz_generator(std::string_view bytes, Notation notation);
void fuzz_drawing(std::string_view bytes);
void fuzz_condensing(std::string_view bytes);
void fuzz_parsing(std::string_view bytes);
void fuzz_comparing(std::string_view bytes);
void fuzz_pages(std::string_view bytes);

/// What stands before the first form feed, and what follows it.
std::pair<std::string, std::string> halves_of(std::string_view bytes);

void require(bool holds, std::string_view what);
/// Nothing that reaches a terminal or an XML file may hold a control character.
void require_printable(std::string_view text);
void require_located(const Diagnostics& diagnostics, const Sources& sources);
/// Each graph has the language of its rule, and one figure, read back from its geometry, that of its graph.
/// Parts that the oracles cannot follow or afford are passed over.
void require_true_pictures(const Input& input, const Options& options);

}  // namespace ebnf2svg::fuzzing
