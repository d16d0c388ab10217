#include "analysis/language/first_sets.h"

#include <span>

namespace ebnf2svg {

FirstSets::FirstSets(const Automata& automata, const std::function<std::optional<Bits>(int point)>& bits_at)
    : first(static_cast<std::size_t>(automata.point_count())), may_be_empty(first.size()) {
  std::vector<bool> consumes(first.size());
  for (std::size_t i = 0; i < first.size(); ++i) {
    const auto bits = automata.point(static_cast<int>(i)).kind == AutomatonPoint::Kind::Match
                          ? bits_at(static_cast<int>(i))
                          : std::nullopt;
    if (bits) first[i] = *bits;
    consumes[i] = bits.has_value();
  }
  automata.solve([&](int number) {
    const auto i = static_cast<std::size_t>(number);
    const AutomatonPoint& point = automata.point(number);
    Bits bits = first[i];
    bool is_empty = point.kind == AutomatonPoint::Kind::Exit;
    bool passes = !consumes[i];
    if (point.kind == AutomatonPoint::Kind::Call) {
      const auto entry = static_cast<std::size_t>(automata.callee_at(number).entry);
      bits |= first[entry];
      passes = may_be_empty[entry];
    }
    for (const int next : passes ? std::span<const int>(point.next) : std::span<const int>()) {
      bits |= first[next];
      is_empty |= may_be_empty[next];
    }
    const bool has_changed = bits != first[i] || is_empty != may_be_empty[i];
    first[i] = bits;
    may_be_empty[i] = is_empty;
    return has_changed;
  });
}

}  // namespace ebnf2svg
