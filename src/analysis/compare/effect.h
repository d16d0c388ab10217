#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analysis/compare/equivalence.h"

namespace ebnf2svg {

/// What one version accepts and the other rejects.
struct Example {
  Sentence symbols;
  std::string text;
};

enum class EffectKind { Same, Wider, Narrower, Both, Unknown };

/// What a change does to a language. The flags are set only by a proof, and the examples only once a parser has tried
/// them.
struct Effect {
  bool loses_nothing = false;
  bool gains_nothing = false;
  std::optional<Example> lost;
  std::optional<Example> gained;

  EffectKind kind() const;
  /// What another search has found out about the same change.
  void add(const Effect& other);
  /// What holds of two languages side by side.
  void join(const Effect& other);
};

std::string_view effect_name(EffectKind kind);

}  // namespace ebnf2svg
