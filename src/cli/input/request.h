#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/engine.h"

namespace ebnf2svg {

/// What a plug-in asks of `place`.
struct Request {
  Format format = Format::Svg;
  // Of the page, unless the user gives them.
  std::optional<double> width;
  std::optional<double> height;
  std::vector<Place> places;
};

/// Throws std::runtime_error.
Request parse_request(const std::string& json);

}  // namespace ebnf2svg
