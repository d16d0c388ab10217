#include "analysis/compare/effect.h"

#include <array>

namespace ebnf2svg {

EffectKind Effect::kind() const {
  if (loses_nothing && gains_nothing) return EffectKind::Same;
  if (lost && gained) return EffectKind::Both;
  if (loses_nothing && gained) return EffectKind::Wider;
  return gains_nothing && lost ? EffectKind::Narrower : EffectKind::Unknown;
}

void Effect::add(const Effect& other) {
  loses_nothing |= other.loses_nothing;
  gains_nothing |= other.gains_nothing;
  if (!lost) lost = other.lost;
  if (!gained) gained = other.gained;
}

void Effect::join(const Effect& other) {
  loses_nothing &= other.loses_nothing;
  gains_nothing &= other.gains_nothing;
  if (!lost) lost = other.lost;
  if (!gained) gained = other.gained;
}

std::string_view effect_name(EffectKind kind) {
  constexpr std::array<std::string_view, 5> names{"same", "wider", "narrower", "both", "unknown"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace ebnf2svg
