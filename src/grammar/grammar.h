#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/expression.h"
#include "grammar/notation.h"

namespace ebnf2svg {

struct Rule {
  std::string name;
  std::string parameter;
  Expression body;
  Span span;  ///< Of the name.
  Notation notation = Notation::Iso;
  std::string comment;                  ///< The comment that precedes the rule.
  std::vector<std::string> notes;       ///< Constraints and relations, set under the figure.
  std::vector<Span> later_definitions;  ///< Their alternatives are in `body` already.
  bool extends = false;                 ///< Written with an arrow or ABNF's `=/`, where a name often has several rules.
  bool predefined = false;              ///< One of ABNF's core rules.
};

/// A name in a pragma.
struct Mention {
  std::string name;
  Span span;
};

struct Pragmas {
  std::vector<Mention> tokens;
  std::vector<Mention> conditions;
  std::vector<Mention> inlined;
  std::vector<Mention> start;
  std::vector<std::vector<std::string>> synonyms;
};

/// One rule for each name, in order of first definition. References spell a name as its rule does.
struct Grammar {
  std::vector<Rule> rules;
  Pragmas pragmas;
};

/// True if the grammar has Richards' parameters, without which it can have no side conditions.
bool has_parameters(const Grammar& grammar);

}  // namespace ebnf2svg
