#pragma once

#include "flow/node.h"

/// The shapes of region that rewrites, layout and analysis all need to recognise.
namespace ebnf2svg {

/// A loop that may go round any number of times.
inline bool is_free_loop(const Node& node) {
  return node.is<Loop>() && is_free(node.as<Loop>()->count);
}

/// `x+`: a free loop with nothing on its return track.
inline bool is_plain_loop(const Node& node) {
  return is_free_loop(node) && node.separator().is_bare();
}

/// The `x` of `[x]`, if `node` is one way and then a bypass.
inline const Node* optional_part(const Node& node) {
  return node.is<Choice>() && node.parts().size() == 2 && node.parts()[1].is_bare() ? node.parts().data() : nullptr;
}

/// The other ways of a choice that has one bypass, wherever that stands.
inline std::optional<Node> without_bypass(const Node& node) {
  if (!node.is<Choice>()) return std::nullopt;
  std::vector<Node> ways = node.parts();
  if (std::erase_if(ways, [](const Node& way) { return way.is_bare(); }) != 1) return std::nullopt;
  return node.with_parts(std::move(ways));
}

/// The `x` of `{x}`.
inline const Node* repeated_part(const Node& node) {
  const Node* part = optional_part(node);
  return part != nullptr && is_plain_loop(*part) ? &part->body() : nullptr;
}

inline bool is_test(const Node& node, TestKind kind) {
  return node.is<TestBox>() && node.as<TestBox>()->kind == kind;
}

/// A box that shows a name: a category, or a class of tokens.
inline bool is_name_box(const Node& node) {
  return node.is<CategoryBox>() || is_test(node, TestKind::TokenClass);
}

/// Richards keeps each side condition at the head of a row of its own, so rewrites leave such rows apart.
inline bool starts_with_guard(const Node& node) {
  const auto* test = node.is_bare() ? nullptr : node.items()[0].as<TestBox>();
  return test != nullptr && test->guard.has_value();
}

/// True if `node` holds a category box for the rule `name`.
inline bool mentions(const Node& node, const std::string& name) {
  bool found = false;
  for_each_node(node,
                [&](const Node& part) { found |= part.is<CategoryBox>() && part.as<CategoryBox>()->name == name; });
  return found;
}

}  // namespace ebnf2svg
