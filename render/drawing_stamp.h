// The bytes of a PDF or PNG differ between versions of Cairo, so each file carries a digest of what it shows.
#pragma once

#include <string>

#include "render/book.h"
#include "render/options.h"

namespace ebnf2svg {

std::uint64_t drawing_digest(const Figure& figure, Format format, const RenderOptions& options,
                             std::string_view provenance);
std::uint64_t drawing_digest(const Book& book, const RenderOptions& options);

/// A PDF or PNG with `digest` near its end, and a checksum of the bytes before that.
std::string stamped(std::string file, std::uint64_t digest);

/// True if the files have the same bytes, or are both undamaged and stamped with the same digest.
bool show_the_same(std::string_view one, std::string_view other);

}  // namespace ebnf2svg
