#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ebnf2svg {

/// A map from pairs of numbers, which is emptied at each position of a text. That takes no time, nor does a look-up
/// take a hash, unless the text is ambiguous and one first number has several seconds.
class ItemTable {
 public:
  explicit ItemTable(int firsts) : slots_(static_cast<std::size_t>(firsts)) {}

  void clear() {
    ++round_;
    if (!others_.empty()) others_ = {};
  }

  /// The value of the pair, and whether it has just been set to `value`.
  std::pair<int, bool> insert(int first, int second, int value) {
    Slot& slot = slots_[first];
    if (slot.round != round_)
      slot = {round_, second, value};
    else if (slot.second == second)
      return {slot.value, false};
    else
      return insert_other(first, second, value);
    return {value, true};
  }

 private:
  struct Slot {
    std::uint64_t round = 0;
    int second = 0;
    int value = 0;
  };

  std::pair<int, bool> insert_other(int first, int second, int value) {
    const auto [entry, is_new] =
        others_.try_emplace(static_cast<std::uint64_t>(first) << 32U | static_cast<std::uint64_t>(second), value);
    return {entry->second, is_new};
  }

  std::vector<Slot> slots_;
  std::unordered_map<std::uint64_t, int> others_;
  std::uint64_t round_ = 1;
};

}  // namespace ebnf2svg
