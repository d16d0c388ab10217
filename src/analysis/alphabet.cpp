#include "analysis/alphabet.h"

#include <fmt/format.h>

#include "grammar/letter_case.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

/// One character stands for a whole piece of a set: a real example is clearer than a range.
Symbol example_from(CharacterRange piece) {
  const char32_t c = piece.first <= ' ' && piece.last > ' ' ? U'!' : piece.first;
  const std::string text = to_utf8(c);
  const bool plain = c < 0x250 && visible(text) == text;
  return {plain ? text : fmt::format("U+{:04X}", static_cast<std::uint32_t>(c)), plain, piece.first < piece.last};
}

}  // namespace

std::string Symbol::text() const {
  return is_token ? quoted_terminal(label) : visible(label);
}

std::vector<CharacterRange> Alphabet::ranges_of(const TestBox& test) const {
  const auto character = test.kind == TestKind::Token ? sole_character(test.label) : std::nullopt;
  return character ? ranges_for(*character, test.any_case && heeds_case_) : test.ranges;
}

void Alphabet::survey(const Node& graph) {
  for_each_node(graph, [&](const Node& node) {
    const auto* test = node.as<TestBox>();
    if (test == nullptr) return;
    for (const CharacterRange range : ranges_of(*test)) cuts_.insert({range.first, range.last + 1});
    if (heeds_case_ && test->kind == TestKind::Token && !test->any_case)
      spellings_[case_folded(test->label)].insert(test->label);
  });
}

int Alphabet::opaque(const std::string& key, Symbol shown) {
  const auto [entry, is_new] = numbers_.try_emplace(key, static_cast<int>(symbols_.size()));
  if (is_new) symbols_.push_back(std::move(shown));
  return entry->second;
}

std::string Alphabet::spelling(int number) const {
  const auto piece = pieces_.find(number);
  return piece == pieces_.end() ? symbol(number).label : to_utf8(plainest_in({piece->second}));
}

/// A word in any case matches each exact spelling that some box names, and the spellings that none does.
std::vector<int> Alphabet::word_symbols(const TestBox& test) {
  if (!test.any_case || !heeds_case_) return {opaque("'" + test.label, {test.label, true})};
  const std::string lower = case_folded(test.label);
  const std::set<std::string>& exact = spellings_[lower];
  std::string unnamed = test.label;
  for (std::size_t at = 0; at < unnamed.size() && exact.contains(unnamed);) {
    const std::size_t start = at;
    const std::string other = to_utf8(other_case(next_character(unnamed, at)));
    unnamed.replace(start, at - start, other);
  }
  std::vector<int> numbers{opaque("~" + lower, {unnamed, true})};
  for (const std::string& spelling : exact) numbers.push_back(opaque("'" + spelling, {spelling, true}));
  return numbers;
}

std::vector<int> Alphabet::symbols_of(const Node& box) {
  if (const auto* category = box.as<CategoryBox>()) {
    const auto& argument = category->argument;
    const std::string call =
        argument ? fmt::format("({}{})", argument->parameter.empty() ? "" : "n+", argument->offset) : "";
    return {opaque("<" + category->name + call, {label_of(box)})};
  }
  const TestBox& test = *box.as<TestBox>();
  std::vector<int> numbers;
  for (const CharacterRange range : ranges_of(test)) {
    for (auto cut = cuts_.find(range.first); *cut <= range.last; ++cut) {
      const CharacterRange piece{*cut, *std::next(cut) - 1};
      const bool is_whole_set = test.ranges.size() == 1 && piece == range;
      const Symbol shown = test.kind == TestKind::Token ? Symbol{to_utf8(*cut), true}
                                                        : (is_whole_set ? Symbol{test.label} : example_from(piece));
      numbers.push_back(opaque("#" + std::to_string(*cut), shown));
      pieces_[numbers.back()] = piece;
    }
  }
  if (!numbers.empty()) return numbers;
  if (test.kind == TestKind::Token) return word_symbols(test);
  if (test.kind == TestKind::Condition) return {opaque("!" + test.label, {test.label})};
  return {opaque((test.kind == TestKind::TokenClass ? "<" : "?") + test.label, {test.label})};
}

}  // namespace ebnf2svg
