#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

/// From the doctype to the opening of the body: the style that our pages share, then `page_css`, then the user's.
std::string html_head(std::string_view title, std::string_view page_css, std::string_view user_css);

/// A link to the section whose id is `stem`.
std::string html_link(std::string_view stem, std::string_view text);

/// The link by which a category box leads to the section whose id is `stem`.
std::string fragment_for(std::string_view stem);

}  // namespace ebnf2svg
