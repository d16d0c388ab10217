#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

struct libdeflate_compressor;

namespace ebnf2svg {

/// The values are PNG's colour types.
enum class PixelFormat : std::uint8_t { Grey = 0, Colour = 2, ColourAndAlpha = 6 };

/// Rows of a PNG image, gathered from Cairo's premultiplied pixels.
class PngRows {
 public:
  PngRows(int width, int height, PixelFormat format);

  void add_row(std::span<const std::uint32_t> pixels);

 private:
  friend class PngWriter;

  int width_;
  int height_;
  PixelFormat format_;
  std::string bytes_;
};

/// Writes PNG files through libdeflate, which is some ten times faster than Cairo's own writer. One for each thread.
class PngWriter {
 public:
  std::string write(const PngRows& rows, double dpi, std::string_view provenance);

 private:
  std::string compressed(std::string_view bytes);

  std::shared_ptr<libdeflate_compressor> compressor_;
};

}  // namespace ebnf2svg
