#include "render/drawing_stamp.h"

#include <fmt/core.h>

#include <utility>

#include "grammar/text.h"
#include "render/deflate_functions.h"
#include "render/png_chunk.h"
#include "render/svg.h"

namespace ebnf2svg {
namespace {

/// Raise this when the same SVG comes to be painted differently.
constexpr int painting_version = 1;
constexpr std::string_view stamp_word = "ebnf2svg-drawing";
constexpr std::size_t digest_digits = 16;

/// The stamp stands just before this, which ends the file.
std::string_view trailer_of(std::string_view file) {
  const std::size_t at = file.rfind(file.starts_with("%PDF") ? std::string("startxref") : png_chunk("IEND", ""));
  return at == std::string_view::npos ? "" : file.substr(at);
}

/// A PDF comment or a PNG text chunk, to follow `body`.
std::string stamp_for(std::string_view body, std::string_view trailer, std::string_view digest) {
  const std::uint32_t checksum =
      libdeflate_crc32(libdeflate_crc32(0, body.data(), body.size()), trailer.data(), trailer.size());
  const std::string numbers = fmt::format("{} {:08x}", digest, checksum);
  return body.starts_with("%PDF") ? fmt::format("%{} {}\n", stamp_word, numbers)
                                  : png_chunk("tEXt", std::string(stamp_word) + '\0' + numbers);
}

/// Nothing if the file has no stamp, or has been changed since.
std::optional<std::string_view> stamped_digest(std::string_view file) {
  const std::string_view trailer = trailer_of(file);
  const std::size_t length = stamp_for(file.substr(0, 4), "", std::string(digest_digits, '0')).size();
  if (trailer.empty() || file.size() < length + trailer.size()) return std::nullopt;
  const std::string_view body = file.substr(0, file.size() - trailer.size() - length);
  const std::string_view stamp = file.substr(body.size(), length);
  const std::size_t word = stamp.find(stamp_word);
  if (word == std::string_view::npos || word + stamp_word.size() >= stamp.size()) return std::nullopt;
  const std::string_view digest = stamp.substr(word + stamp_word.size() + 1, digest_digits);
  return stamp == stamp_for(body, trailer, digest) ? std::optional(digest) : std::nullopt;
}

/// An SVG says all that is painted, in far fewer bytes if its text is live.
std::string description_of(const Figure& figure, RenderOptions options, std::string_view provenance = "") {
  options.text = TextMode::Live;
  return fmt::format("{}\n{}", painting_version, to_svg(figure, options, provenance));
}

}  // namespace

std::uint64_t drawing_digest(const Figure& figure, Format format, const RenderOptions& options,
                             std::string_view provenance) {
  return stable_hash(
      fmt::format("{} {}", format == Format::Png ? options.dpi : 0, description_of(figure, options, provenance)));
}

std::uint64_t drawing_digest(const Book& book, const RenderOptions& options) {
  std::string all = book.title + "\n" + book.provenance;
  const Figure* last_figure = nullptr;
  for (const Page& page : book.pages) {
    all += description_of({.width = page.width,
                           .height = page.height,
                           .main = {.texts = page.texts},
                           .notes = {.texts = page.link_texts}},
                          options);
    for (const Band& band : page.bands) {
      all += fmt::format("{:.2f} {:.2f} {:.2f} {:.2f}\n", band.at.x, band.at.y, band.top, band.bottom);
      if (std::exchange(last_figure, band.figure) != band.figure) all += description_of(*band.figure, options);
    }
    for (const auto& [area, destination] : page.links) all += destination + "\n";
  }
  for (const auto& [title, destination] : book.bookmarks) all.append(title).append("\n").append(destination);
  return stable_hash(all);
}

std::string stamped(std::string file, std::uint64_t digest) {
  const std::string_view trailer = trailer_of(file);
  const std::string_view body = std::string_view(file).substr(0, file.size() - trailer.size());
  return std::move(file.insert(body.size(), stamp_for(body, trailer, fmt::format("{:0{}x}", digest, digest_digits))));
}

bool show_the_same(std::string_view one, std::string_view other) {
  if (one == other) return true;
  const auto digest = stamped_digest(one);
  return digest && digest == stamped_digest(other);
}

}  // namespace ebnf2svg
