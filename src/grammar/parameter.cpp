#include "grammar/parameter.h"

#include <array>

namespace ebnf2svg {

std::int64_t value_of(const Argument& argument, std::int64_t parameter) {
  return argument.offset + (argument.parameter.empty() ? 0 : parameter);
}

bool holds(const SideCondition& condition, std::int64_t parameter) {
  switch (condition.comparison) {
    case Comparison::Less: return parameter < condition.bound;
    case Comparison::AtMost: return parameter <= condition.bound;
    case Comparison::Equal: return parameter == condition.bound;
    case Comparison::Unequal: return parameter != condition.bound;
    case Comparison::AtLeast: return parameter >= condition.bound;
    default: return parameter > condition.bound;
  }
}

std::string to_text(const Argument& argument) {
  if (argument.parameter.empty()) return std::to_string(argument.offset);
  if (argument.offset == 0) return argument.parameter;
  return argument.parameter + (argument.offset > 0 ? "+" : "") + std::to_string(argument.offset);
}

std::string to_text(const SideCondition& condition) {
  constexpr std::array signs{"<", "<=", "=", "!=", ">=", ">"};
  return condition.parameter + signs.at(static_cast<std::size_t>(condition.comparison)) +
         std::to_string(condition.bound);
}

}  // namespace ebnf2svg
