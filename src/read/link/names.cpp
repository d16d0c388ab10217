#include "read/link/names.h"

#include <optional>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// What all spellings of one name have in common; nothing in a notation where there is only one.
std::optional<std::string> variant_key(std::string name, Notation notation) {
  if (traits_of(notation).ignores_case) return ascii_lowercase(name) + "=";
  if (!traits_of(notation).ignores_gaps) return std::nullopt;
  std::erase(name, ' ');
  return name;
}

}  // namespace

const std::string& Names::define(const std::string& name, Notation notation, bool has_parameter) {
  any_has_parameter_ |= has_parameter;
  const std::string first = spelling(name, notation);
  return defined_.try_emplace(first, Definition{first, has_parameter}).first->second.name;
}

const Names::Definition* Names::find(const std::string& name, Notation notation) const {
  auto found = defined_.find(name);
  if (const auto key = found == defined_.end() ? variant_key(name, notation) : std::nullopt) {
    if (const auto variant = variants_.find(*key); variant != variants_.end()) found = defined_.find(variant->second);
  }
  return found == defined_.end() ? nullptr : &found->second;
}

std::string Names::spelling(const std::string& name, Notation notation) {
  if (defined_.contains(name)) return name;
  auto key = variant_key(name, notation);
  return key ? variants_.try_emplace(std::move(*key), name).first->second : name;
}

std::set<std::string> Names::all() const {
  std::set<std::string> names;
  for (const auto& [name, definition] : defined_) names.insert(name);
  return names;
}

}  // namespace ebnf2svg
