#include "read/ebnf/detect/habits.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "grammar/spelling.h"
#include "grammar/text.h"
#include "read/ebnf/file_context.h"

namespace ebnf2svg {
namespace {

using HabitText = std::string_view;

bool is_bare(const Dialect& dialect) {
  return dialect.features.has(Feature::BareTerminals);
}

/// The SQL standards leave no doubt about their signs.
template <char... Signs>
bool in_bare_text(const Dialect& dialect, HabitText text) {
  return is_bare(dialect) && !dialect.features.has(Feature::GroupingBraces) &&
         ((text.find(Signs) != HabitText::npos) || ...);
}

bool has_unclear_brackets(const Dialect& dialect, HabitText /*text*/) {
  return !is_bare(dialect) && dialect.has_unclear_brackets;
}

bool may_have_options(const Dialect& dialect, HabitText text) {
  return in_bare_text<'['>(dialect, text) || has_unclear_brackets(dialect, text);
}

/// No standard here has escapes, so they are tried only where a quote follows a backslash.
bool may_escape(const Dialect& dialect, HabitText text) {
  return !is_bare(dialect) && (contains(text, "\\\"") || contains(text, "\\'"));
}

bool may_join_with_plus(const Dialect& dialect, HabitText text) {
  return !is_bare(dialect) && dialect.features.has(Feature::Postfix) && contains(text, " + ");
}

bool may_list_lines(const Dialect& dialect, HabitText /*text*/) {
  return dialect.defines == Feature::Colon || dialect.defines == Feature::Arrow;
}

std::vector<Habit> make_habits() {
  using enum Feature;
  // One rule that lacks its terminator, against one that ends in a terminal.
  constexpr int terminator_weight = cost::doubt + 1;
  return {
      {"braces",
       "'{ }'",
       {{"group", "a group", {Braces, GroupingBraces}, {}},
        {"repetition", "a repetition", {Braces}, {GroupingBraces}, in_bare_text<'{'>},
        {"terminals", "terminals", {}, {Braces, GroupingBraces}, in_bare_text<'{'>, true}},
       cost::error},
      {"brackets",
       "'[ ]'",
       {{"groups", "a group", {OptionBrackets, GroupingBrackets}, {CharacterClasses}},
        {"classes", "a character class", {CharacterClasses}, {}, has_unclear_brackets},
        {"options", "an option", {OptionBrackets}, {CharacterClasses, GroupingBrackets}, may_have_options},
        {"terminals", "terminals", {}, {OptionBrackets, CharacterClasses}, in_bare_text<'['>, true}},
       cost::error},
      {"postfix",
       "a '*', '+' or '?' after an item",
       {{"operators", "an operator", {Postfix}, {}, in_bare_text<'*', '+', '?'>},
        {"terminals", "a terminal", {}, {Postfix}, in_bare_text<'*', '+', '?'>, true}},
       cost::error},
      {"plus",
       "a '+' with spaces round it",
       {{"sequence", "joining two items", {JoiningPlus}, {}, may_join_with_plus},
        {"repetition", "repeating the item before it", {}, {JoiningPlus}, may_join_with_plus}},
       cost::error,
       true},
      {"semicolon",
       "a final ';'",
       {{"comment", "opening a comment", {SemicolonComments}, {}},
        {"terminator", "the end of its rule", {Semicolons}, {SemicolonComments}, in_bare_text<';'>},
        {"terminal", "a terminal", {}, {Semicolons, SemicolonComments}, in_bare_text<';'>, true}},
       terminator_weight},
      {"period",
       "a final '.'",
       {{"terminator", "the end of its rule", {Periods}, {}, in_bare_text<'.'>},
        {"item", "an item", {}, {Periods}, in_bare_text<'.'>}},
       terminator_weight},
      {"backslash",
       "a backslash in a terminal",
       {{"escape", "an escape", {Escapes}, {}, may_escape},
        {"character", "a character like any other", {}, {Escapes}, may_escape}},
       cost::error,
       true},
      {"lines",
       "each line of a rule",
       {{"alternatives", "an alternative", {LineAlternatives}, {}, may_list_lines},
        {"sequence", "following the one before", {}, {LineAlternatives}, may_list_lines}},
       cost::doubt},
      {"leading-bar",
       "a leading '|'",
       {{"layout", "layout", {LeadingBarIsLayout}, {}},
        {"empty", "following an empty alternative", {LeadingBarIsEmpty}, {}}}},
      {"undefined",
       "a word that has no rule",
       {{"terminals", "a terminal", {UndefinedTerminals}, {}},
        {"names", "a name", {}, {UndefinedTerminals, UndefinedKeywords}}}},
  };
}

[[noreturn]] void refuse_word(std::string_view what, std::string_view word,
                              const std::vector<std::string_view>& known) {
  throw std::invalid_argument(fmt::format("expected {} {}, found '{}'{}", what,
                                          joined({known.begin(), known.end()}, ", "), word, did_you_mean(word, known)));
}

}  // namespace

bool HabitValue::holds_in(const Dialect& dialect) const {
  return dialect.features.without(off).has_all(dialect.features) && dialect.features.has_all(on);
}

void HabitValue::apply_to(Dialect& dialect) const {
  dialect.features = dialect.features.without(off) | on;
}

const HabitValue& Habit::value_in(const Dialect& dialect) const {
  const auto value =
      std::ranges::find_if(values, [&](const HabitValue& candidate) { return candidate.holds_in(dialect); });
  return value == values.end() ? values.back() : *value;
}

std::span<const Habit> habits() {
  static const std::vector<Habit> all = make_habits();
  return all;
}

const Habit& quoting_habit() {
  static const Habit habit{
      "terminals",
      "a sign without quotes",
      {{"bare", "a terminal", {Feature::BareTerminals}}, {"quoted", "an operator", {}, {Feature::BareTerminals}}},
      cost::error};
  return habit;
}

std::optional<Feature> symbol_named(std::string_view name) {
  const auto match = match_defining_symbol(name);
  return match && match->length == name.size() ? std::optional(feature_of(match->symbol)) : std::nullopt;
}

void add_assumption(Assumptions& assumptions, std::string_view setting) {
  const std::string_view key = setting.substr(0, setting.find('='));
  const std::string_view value = setting.substr(std::min(key.size() + 1, setting.size()));
  std::vector<std::string_view> keys{"symbol", "defined", "spacing", quoting_habit().key};
  for (const Habit& habit : habits()) keys.push_back(habit.key);
  if (std::ranges::count(keys, key) == 0) refuse_word("a key among", key, keys);

  if (key == "defined") {
    assumptions[std::string(key)].append(value).append(",");
    return;
  }
  std::vector<std::string_view> values{"=", "::=", ":=", ":", "->"};
  if (key == "spacing") {
    values = {"characters", "words"};
  } else if (key != "symbol") {
    const Habit& habit = key == quoting_habit().key ? quoting_habit() : *std::ranges::find(habits(), key, &Habit::key);
    values.clear();
    for (const HabitValue& known : habit.values) values.push_back(known.name);
  }
  if (std::ranges::count(values, value) == 0) refuse_word(fmt::format("{}= with one of", key), value, values);
  assumptions[std::string(key)] = value;
}

}  // namespace ebnf2svg
