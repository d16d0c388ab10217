#include "render/cairo/png_file.h"

#include <cmath>

#include "fonts/owned.h"
#include "render/deflate_functions.h"
#include "render/png_chunk.h"

namespace ebnf2svg {
namespace {

constexpr int compression_level = 3;

std::size_t bytes_per_pixel(PixelFormat format) {
  if (format == PixelFormat::Grey) return 1;
  return format == PixelFormat::Colour ? 3 : 4;
}

}  // namespace

PngRows::PngRows(int width, int height, PixelFormat format) : width_(width), height_(height), format_(format) {
  bytes_.reserve((static_cast<std::size_t>(width) * bytes_per_pixel(format) + 1) * static_cast<std::size_t>(height));
}

void PngRows::add_row(std::span<const std::uint32_t> pixels) {
  // The row starts with a zero, for "no filter": line art compresses best so.
  const std::size_t start = bytes_.size() + 1;
  bytes_.resize(start + pixels.size() * bytes_per_pixel(format_));
  char* out = &bytes_[start];
  if (format_ == PixelFormat::Grey) {
    for (const std::uint32_t pixel : pixels) *out++ = static_cast<char>(pixel);
    return;
  }
  for (const std::uint32_t pixel : pixels) {
    const std::uint32_t alpha = format_ == PixelFormat::Colour ? 0xFF : pixel >> 24;
    for (const int shift : {16, 8, 0}) {
      const std::uint32_t channel = pixel >> shift & 0xFF;
      *out++ = static_cast<char>(alpha == 0 || alpha == 0xFF ? channel : (channel * 0xFF + alpha / 2) / alpha);
    }
    if (format_ == PixelFormat::ColourAndAlpha) *out++ = static_cast<char>(alpha);
  }
}

std::string PngWriter::compressed(std::string_view bytes) {
  if (!compressor_) compressor_ = owned(libdeflate_alloc_compressor(compression_level), libdeflate_free_compressor);
  if (!compressor_) throw std::bad_alloc();
  // Figures shrink tenfold and more, so the worst case is not worth its memory until it happens.
  for (std::string result(bytes.size() / 4 + 256, '\0');; result.resize(result.size() * 4)) {
    const std::size_t size =
        libdeflate_zlib_compress(compressor_.get(), bytes.data(), bytes.size(), result.data(), result.size());
    if (size > 0) return result.substr(0, size);
  }
}

std::string PngWriter::write(const PngRows& rows, double dpi, std::string_view provenance) {
  constexpr double inches_per_metre = 39.37007874;
  const std::string density = big_endian(static_cast<std::size_t>(std::lround(dpi * inches_per_metre)));
  const std::string layout{8, static_cast<char>(rows.format_), 0, 0, 0};
  std::string png = "\x89PNG\r\n\x1A\n";
  png += png_chunk("IHDR", big_endian(static_cast<std::size_t>(rows.width_)) +
                               big_endian(static_cast<std::size_t>(rows.height_)) + layout);
  png += png_chunk("pHYs", density + density + '\1');
  if (!provenance.empty()) png += png_chunk("tEXt", std::string("Source").append(1, '\0').append(provenance));
  png += png_chunk("IDAT", compressed(rows.bytes_));
  png += png_chunk("IEND", "");
  return png;
}

}  // namespace ebnf2svg
