#pragma once

#include <string>

namespace ebnf2svg {

std::string big_endian(std::size_t value);

/// With its length and checksum.
std::string png_chunk(std::string_view type, std::string_view data);

}  // namespace ebnf2svg
