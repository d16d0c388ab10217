#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "grammar/count.h"
#include "grammar/parameter.h"
#include "grammar/ranges.h"
#include "grammar/source.h"

namespace ebnf2svg {

struct Expression;

struct Terminal {
  std::string text;
  bool any_case = false;
};

/// A range, class, code or pattern that is drawn as one box.
struct CharacterSet {
  std::string label;
  std::string written;
  /// Sorted and disjoint; empty where the members are not known, as for a regular expression.
  Ranges ranges;
  /// What the box stands for, if it has no `ranges` and that is known: a regular expression, or codes such as
  /// `%x0D.0A`.
  std::shared_ptr<const Expression> meaning;
};

/// A special sequence or prose value: the grammar describes what it matches in words.
struct Prose {
  std::string text;
  bool is_condition = false;  ///< It says what must hold here, and matches nothing.
  /// What it matches, if it only names characters, as `\t` and `ASCII character 32` do.
  std::shared_ptr<const Expression> meaning;
};

/// In a file, prose that starts so is a condition. With `no_condition` after it, it is the empty sequence.
inline constexpr std::string_view condition_prefix = "condition: ";
inline constexpr std::string_view no_condition = "none";

/// The condition at which a PEG gives up the later branches of its choice.
inline constexpr std::string_view cut_text = "no other branch from here";

struct Reference {
  std::string name;
  std::optional<Argument> argument;
};

/// How tightly a branch binds that starts or ends with its own rule. Levels count from 1, and higher ones bind more
/// tightly.
struct Precedence {
  std::optional<int> level;  ///< Of the operator that follows a left operand. Without one it may always follow.
  int operand = 0;           ///< The last operand takes in only operators above this level.
  bool chains = true;        ///< False where `a < b < c` is an error.

  bool operator==(const Precedence&) const = default;
};

/// Any number of parts; none is the empty sequence.
struct Sequence {
  std::optional<Precedence> precedence;
};

/// Two or more parts.
struct Alternatives {};

/// One part.
struct Option {};

/// One part, which must follow, or must not, and is not consumed.
struct LookAhead {
  bool is_negative = false;
};

/// Two parts: what is matched, and what is excluded from it.
struct Exception {
  bool looks_ahead = false;  ///< A PEG's `!x .`, where what is excluded may be longer than what is matched.
};

/// One part.
struct Repetition {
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
  /// The parts of a sequence, or else this expression alone.
  std::span<const Expression> items() const {
    return as<Sequence>() != nullptr ? std::span(parts) : std::span(this, 1);
  }
  /// The parts of alternatives, or else this expression alone.
  std::span<const Expression> ways() const {
    return as<Alternatives>() != nullptr ? std::span(parts) : std::span(this, 1);
  }
};

/// Nested sequences are flattened. A single item or way is itself.
Expression sequence_of(std::vector<Expression> items, Span span);
Expression alternatives_of(std::vector<Expression> ways, Span span);
/// For the forms that have one part.
Expression around(Expression::Form form, Expression part, Span span);

Expression any_character(Span span);
bool is_any_character(const Expression& expression);

/// What `expression` matches, if that is always one character, and is known without looking at other rules.
std::optional<Ranges> characters_of(const Expression& expression);

/// True if `e` can match where its one part cannot.
bool may_be_left_out(const Expression& e);

/// True if a PEG's cut stands anywhere in `expression`.
bool holds_cut(const Expression& expression);

/// True if its case could matter.
bool has_letters(const Terminal& terminal);

/// The size of what `expression` itself holds, beside its parts.
std::size_t own_bytes(const Expression& expression);

/// One, but a long text counts as several, since the limits on items are there to save memory.
std::size_t own_items(const Expression& expression);

/// `expression` and all that is in it.
std::size_t items_in(const Expression& expression);

/// Nothing unless `expression` is a reference.
const std::string* name_in(const Expression& expression);
bool is_call_of(const Expression& expression, std::string_view name);

/// Calls `visit` on `expression` and everything in it, parents first. Works on const and mutable trees.
template <class Tree, class Visit>
void for_each_expression(Tree& expression, const Visit& visit) {
  visit(expression);
  for (auto& part : expression.parts) for_each_expression(part, visit);
}

}  // namespace ebnf2svg
