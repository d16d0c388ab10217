#pragma once

#include <cstdint>
#include <string>

namespace ebnf2svg {

/// What a call passes: `offset` alone, or the caller's parameter plus `offset`.
struct Argument {
  std::string parameter;
  std::int64_t offset = 0;

  bool operator==(const Argument&) const = default;
};

enum class Comparison { Less, AtMost, Equal, Unequal, AtLeast, Greater };

/// A test of the rule's parameter, such as `n<3`.
struct SideCondition {
  std::string parameter;
  Comparison comparison = Comparison::Less;
  std::int64_t bound = 0;

  bool operator==(const SideCondition&) const = default;
};

std::int64_t value_of(const Argument& argument, std::int64_t parameter);
bool holds(const SideCondition& condition, std::int64_t parameter);

std::string to_text(const Argument& argument);
std::string to_text(const SideCondition& condition);

}  // namespace ebnf2svg
