#pragma once

#include "grammar/grammar.h"
#include "read/ebnf/parse/cursor.h"
#include "read/link/names.h"

namespace ebnf2svg {

/// What the parts of the parser share while they read the body of `rule`.
struct RuleContext {
  FileContext& file;
  Names& names;
  Rule& rule;
  Cursor cursor;
  Tokens comments;  ///< Those inside the rule.

  const Names::Definition* definition_of(const std::string& name) const {
    return names.find(name, file.dialect().notation);
  }
  bool defines(const std::string& name) const { return definition_of(name) != nullptr; }
  bool is_defined_name(const Expression& item) const { return name_in(item) != nullptr && defines(*name_in(item)); }
};

}  // namespace ebnf2svg
