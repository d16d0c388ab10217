#include "cli/input/request.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "cli/arguments/values.h"
#include "grammar/limits.h"

namespace ebnf2svg {

Request parse_request(const std::string& json) {
  constexpr double longest = 1e6;
  if (json.size() > limits::input_bytes)
    throw std::runtime_error("the request on standard input is larger than the limit of 16 MiB");
  try {
    const nlohmann::json whole = nlohmann::json::parse(json);
    Request request{.format = parse_format(whole.at("format").get<std::string>())};
    for (const auto& [key, length] : {std::pair{"width", &request.width}, {"height", &request.height}}) {
      if (whole.contains(key) && !whole.at(key).is_null())
        *length = std::clamp(whole.at(key).get<double>(), 1.0, longest);
    }
    for (const nlohmann::json& place : whole.at("places")) {
      using enum Place::Kind;
      request.places.push_back({.kind = parse_choice(place.at("kind").get<std::string>(),
                                                     "rules|block|definitions|link", {Rules, Block, Definitions, Link}),
                                .page = place.at("page").get<std::string>(),
                                .line = static_cast<std::size_t>(std::max(place.at("line").get<int>(), 1)),
                                .text = place.at("text").get<std::string>(),
                                .language = place.value("language", "")});
    }
    return request;
  } catch (const std::exception& error) {
    throw std::runtime_error(std::string("the request on standard input cannot be read: ") + error.what());
  }
}

}  // namespace ebnf2svg
