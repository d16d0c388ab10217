#pragma once

#include <string>
#include <utility>
#include <vector>

#include "read/exact/templates.h"
#include "read/reader.h"

namespace ebnf2svg::exact {

struct LarkImport {
  std::string module;  ///< With periods between folders.
  bool is_relative = false;
  Span span;
  std::vector<std::pair<Mention, std::string>> names;  ///< Each with the name that it gets here.
};

/// One `.lark` file, before its imports are followed. A rule is a template without parameters.
struct LarkFile {
  std::vector<LarkImport> imports;
  std::vector<Template> definitions;
  std::vector<Template> overrides;
  std::vector<Template> extensions;
  std::vector<Expression> ignored;
  std::vector<Mention> declared;
};

LarkFile parse_lark(const GrammarText& text, ReadContext& context);

}  // namespace ebnf2svg::exact
