#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace ebnf2svg {

/// How often a part is repeated.
struct Count {
  std::int64_t least = 0;
  std::optional<std::int64_t> most;
  /// Williams' counter, where its value ties this loop to another.
  std::string counter;
  /// Limits that depend on other counters, as written; `least` and `most` are then their extremes.
  std::string least_formula;
  std::string most_formula;
  /// It ends as soon as what follows it can match, as `.*?` does.
  bool is_lazy = false;

  bool operator==(const Count&) const = default;
};

/// True if more than `least` and `most` constrains the count: a counter, a formula, or laziness.
bool is_tied(const Count& count);
/// True for "any number" and "one or more", which track alone can show.
bool is_free(const Count& count);
/// "4 times", "at most 66 times", "i: 1 to 3 times"; nothing for a free count.
std::string count_label(const Count& count);

/// The same, but a free count is "any number of times".
std::string count_in_words(const Count& count);

}  // namespace ebnf2svg
