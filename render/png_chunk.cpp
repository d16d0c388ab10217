#include "render/png_chunk.h"

#include "render/deflate_functions.h"

namespace ebnf2svg {

std::string big_endian(std::size_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
          static_cast<char>(value)};
}

std::string png_chunk(std::string_view type, std::string_view data) {
  const std::string content = std::string(type).append(data);
  return big_endian(data.size()) + content + big_endian(libdeflate_crc32(0, content.data(), content.size()));
}

}  // namespace ebnf2svg
