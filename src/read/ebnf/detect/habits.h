#pragma once

#include <span>

#include "read/ebnf/detect/dialect.h"

namespace ebnf2svg {

/// One answer to a question on which grammars differ.
struct HabitValue {
  std::string_view name;
  std::string_view meaning;  ///< Completes "... is read as".
  Features on;
  Features off;
  /// Whether it is worth trying, beside being open to `--assume`.
  bool (*is_plausible)(const Dialect& dialect, std::string_view text) = nullptr;
  bool implies_bare = false;

  bool holds_in(const Dialect& dialect) const;
  void apply_to(Dialect& dialect) const;
};

/// A question on which grammars differ, which `--assume key=value` settles.
struct Habit {
  std::string_view key;
  std::string_view subject;
  std::vector<HabitValue> values;  ///< A dialect has the first that holds in it.
  /// The most by which one rule can tip the balance. A smaller lead is a close call.
  int weight_of_one_rule = 0;
  bool needs_objection = false;  ///< Its other value is tried only where something speaks against the reading.

  const HabitValue& value_in(const Dialect& dialect) const;
};

/// Those that a dialect can change one at a time.
std::span<const Habit> habits();
/// Whether terminals have quotes, on which most others depend.
const Habit& quoting_habit();

/// The values of `--assume symbol=`.
std::optional<Feature> symbol_named(std::string_view name);

}  // namespace ebnf2svg
