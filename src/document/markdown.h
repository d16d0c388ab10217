#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

/// `text` as it reads in CommonMark, GitHub's dialect and Python-Markdown alike, also in a table cell.
std::string markdown_text(std::string_view text);

/// `text` in a monospaced span.
std::string markdown_code(std::string_view text);

/// A fenced block that nothing in `text` can close.
std::string markdown_block(std::string_view text, std::string_view language);

/// A fenced block for a figure in characters, which ends in a line break.
std::string markdown_figure(std::string_view characters);

/// The figure of `rule`, which is in the file at the relative `path`.
std::string markdown_image(std::string_view rule, std::string_view path);

}  // namespace ebnf2svg
