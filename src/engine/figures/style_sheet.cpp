#include "engine/figures/style_sheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/decode/decode.h"

namespace ebnf2svg {
namespace {

constexpr auto beyond_librsvg =
    std::to_array<std::string_view>({"var(", "calc(", "color-mix(", "light-dark(", "oklch(", "oklab(", ":is(",
                                     ":where(", ":has(", "@media", "@supports", "@layer", "@font-face"});

/// Comments become spaces, so offsets stay true.
std::string without_css_comments(std::string css) {
  char quote = 0;
  for (std::size_t at = 0; at < css.size(); ++at) {
    if (css[at] == '\\') {
      ++at;
    } else if (quote != 0) {
      if (css[at] == quote || css[at] == '\n') quote = 0;
    } else if (is_one_of(css[at], "\"'")) {
      quote = css[at];
    } else if (css.compare(at, 2, "/*") == 0) {
      const std::size_t length = std::min(css.find("*/", at + 2), css.size() - 2) + 2 - at;
      css.replace(at, length, length, ' ');
    }
  }
  return css;
}

/// Where the sheet refers to another file. An escape could spell any of these words, so a word with one counts too.
std::size_t outside_reference(const std::string& css) {
  std::size_t first = std::min(css.find("@import"), css.find("image-set("));
  for (std::size_t at = css.find("url("); at < first; at = css.find("url(", at + 1)) {
    const std::string_view target =
        std::string_view(css).substr(std::min(css.find_first_not_of(" \t\n\"'", at + 4), css.size()));
    if (!target.starts_with("data:") && !target.starts_with('#')) first = at;
  }
  for (std::size_t at = css.find('\\'); at < first && at + 1 < css.size(); at = css.find('\\', at + 2)) {
    if (is_alnum(css[at + 1])) first = at;
  }
  return first;
}

}  // namespace

std::string read_style_sheet(const Input& sheet, bool for_librsvg, Job& job) {
  const Decoded decoded = decode(sheet.bytes);
  if (!decoded.problem.empty())
    throw std::runtime_error("cannot use '" + sheet.name + "' as a style sheet: it is not text of at most 16 MiB");
  const auto source = static_cast<std::uint32_t>(job.sources().size());
  job.sources().emplace_back(sheet.name, decoded.text);
  const auto span_at = [&](std::size_t at) {
    return Span{source, static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(at)};
  };
  const std::string css = without_css_comments(decoded.text);
  if (const std::size_t at = outside_reference(ascii_lowercase(css)); at != std::string::npos) {
    throw LocatedError(span_at(at),
                       css[at] == '\\'
                           ? "write this character itself, not as an escape"
                           : "a figure must load nothing from elsewhere; expected a data: URL or the rules themselves");
  }
  for (const std::string_view feature : for_librsvg ? std::span(beyond_librsvg) : std::span<const std::string_view>()) {
    if (const std::size_t at = ascii_lowercase(css).find(feature); at != std::string::npos) {
      job.report({warning_at(
          span_at(at),
          fmt::format("PDF and PNG are rendered by librsvg, which may ignore '{}{}', so they can differ from the SVG",
                      feature, feature.ends_with('(') ? ")" : ""))});
    }
  }
  return visible(single_spaced(css));
}

}  // namespace ebnf2svg
