#include "grammar/expression.h"

#include <algorithm>
#include <cassert>
#include <iterator>

#include "grammar/letter_case.h"
#include "grammar/text.h"

namespace ebnf2svg {

Expression sequence_of(std::vector<Expression> items, Span span) {
  Expression sequence{Sequence{}, span};
  for (Expression& item : items) {
    if (item.as<Sequence>() == nullptr) {
      sequence.parts.push_back(std::move(item));
    } else {
      std::ranges::move(item.parts, std::back_inserter(sequence.parts));
    }
  }
  if (sequence.parts.size() == 1) return std::move(sequence.parts[0]);
  return sequence;
}

Expression alternatives_of(std::vector<Expression> ways, Span span) {
  assert(!ways.empty());
  if (ways.size() == 1) return std::move(ways[0]);
  return {Alternatives{}, span, std::move(ways)};
}

Expression around(Expression::Form form, Expression part, Span span) {
  Expression whole{std::move(form), span};
  whole.parts.push_back(std::move(part));
  return whole;
}

Expression any_character(Span span) {
  return {CharacterSet{"any character", ".", {{0, last_code_point}}}, span};
}

bool is_any_character(const Expression& expression) {
  const auto* set = expression.as<CharacterSet>();
  return set != nullptr && size_of(set->ranges) > last_code_point;
}

std::optional<Ranges> characters_of(const Expression& expression) {
  if (const auto* set = expression.as<CharacterSet>())
    return set->ranges.empty() ? std::nullopt : std::optional(set->ranges);
  if (const auto* terminal = expression.as<Terminal>()) {
    const std::optional<char32_t> c = sole_character(terminal->text);
    if (!c) return std::nullopt;
    return ranges_for(*c, terminal->any_case);
  }
  if (expression.as<Alternatives>() == nullptr) return std::nullopt;
  Ranges all;
  for (const Expression& way : expression.parts) {
    const std::optional<Ranges> some = characters_of(way);
    if (!some) return std::nullopt;
    all.insert(all.end(), some->begin(), some->end());
  }
  return disjoint(std::move(all));
}

const std::string* name_in(const Expression& expression) {
  const auto* reference = expression.as<Reference>();
  return reference != nullptr ? &reference->name : nullptr;
}

bool is_call_of(const Expression& expression, std::string_view name) {
  return name_in(expression) != nullptr && *name_in(expression) == name;
}

bool may_be_left_out(const Expression& e) {
  if (const auto* repetition = e.as<Repetition>()) return repetition->count.least == 0;
  return e.as<Option>() != nullptr || (e.as<LookAhead>() != nullptr && e.as<LookAhead>()->is_negative);
}

bool holds_cut(const Expression& expression) {
  const auto* prose = expression.as<Prose>();
  return prose != nullptr ? prose->text == cut_text : std::ranges::any_of(expression.parts, holds_cut);
}

bool has_letters(const Terminal& terminal) {
  return has_cased_letters(terminal.text);
}

std::size_t own_bytes(const Expression& expression) {
  if (const auto* terminal = expression.as<Terminal>()) return terminal->text.size();
  if (const auto* prose = expression.as<Prose>()) return prose->text.size();
  if (const auto* set = expression.as<CharacterSet>()) return set->label.size() + set->written.size();
  return name_in(expression) != nullptr ? name_in(expression)->size() : 0;
}

std::size_t own_items(const Expression& expression) {
  constexpr std::size_t bytes_per_item = 128;
  return 1 + own_bytes(expression) / bytes_per_item;
}

std::size_t items_in(const Expression& expression) {
  std::size_t count = 0;
  for_each_expression(expression, [&](const Expression& part) { count += own_items(part); });
  return count;
}

}  // namespace ebnf2svg
