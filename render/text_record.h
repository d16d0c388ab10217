#pragma once

// A text figure has nowhere to hide a provenance, so its folder has a file that records them: a line for each figure.
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "render/provenance.h"

namespace ebnf2svg {

inline constexpr std::string_view text_record_name = ".ebnf2svg-text";

/// The line for a figure with these `bytes`: its provenance and their hash.
std::string text_record_line(std::string_view provenance, std::string_view bytes);

/// The lines of a record, by the stems of their figures as a provenance spells them.
std::map<std::string, std::string> text_record_lines(std::string_view record);

/// The provenance in `line`, unless the file that has these `bytes` has been changed since.
std::optional<Provenance> recorded_provenance(std::string_view line, std::string_view bytes);

}  // namespace ebnf2svg
