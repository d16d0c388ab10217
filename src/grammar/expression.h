#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "grammar/count.h"
#include "grammar/parameter.h"
#include "grammar/source.h"

namespace ebnf2svg {

struct CharacterRange {
  char32_t first = 0;
  char32_t last = 0;

  auto operator<=>(const CharacterRange&) const = default;
};

struct Terminal {
  std::string text;
  bool any_case = false;
};

/// A range, class, code or pattern that is drawn as one box.
struct CharacterSet {
  std::string label;
  std::string written;
  /// Sorted and disjoint; empty where the members are not known, as for a regular expression.
  std::vector<CharacterRange> ranges;
};

/// A special sequence or prose value: the grammar describes what it matches in words.
struct Prose {
  std::string text;
  bool is_condition = false;  ///< It says what must hold here, and matches nothing.
};

struct Reference {
  std::string name;
  std::optional<Argument> argument;
};

struct Sequence {};      ///< Any number of parts; none is the empty sequence.
struct Alternatives {};  ///< Two or more parts.
struct Option {};        ///< One part.
struct LookAhead {};     ///< One part, which must follow but is not consumed.
struct Exception {};     ///< Two parts: what is matched, and what is excluded from it.
struct Repetition {      ///< One part.
  Count count;
};

/// The right side of a rule, as written.
struct Expression {
  using Form = std::variant<Sequence, Alternatives, Option, Repetition, Exception, LookAhead, Terminal, CharacterSet,
                            Prose, Reference, SideCondition>;
  Form form;
  Span span;
  std::vector<Expression> parts;

  template <class Kind>
  const Kind* as() const {
    return std::get_if<Kind>(&form);
  }
  bool is_empty() const { return as<Sequence>() != nullptr && parts.empty(); }
};

/// Calls `visit` on `expression` and everything in it, parents first. Works on const and mutable trees.
template <class Tree, class Visit>
void for_each_expression(Tree& expression, const Visit& visit) {
  visit(expression);
  for (auto& part : expression.parts) for_each_expression(part, visit);
}

}  // namespace ebnf2svg
