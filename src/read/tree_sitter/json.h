#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/reader.h"

namespace ebnf2svg::exact {

/// A JSON value that knows its place, and keeps its members in order.
struct Json {
  Span span;
  std::string key;  ///< If it is a member of an object.
  Span key_span;
  std::string text;  ///< Of a string or a number.
  bool is_string = false;
  std::vector<Json> members;

  const Json* find(std::string_view name) const;
  /// Throws LocatedError if there is none.
  const Json& at(std::string_view name) const;
};

/// Throws LocatedError for what is not JSON, or nests too deeply.
Json parse_json(const GrammarText& text);

}  // namespace ebnf2svg::exact
