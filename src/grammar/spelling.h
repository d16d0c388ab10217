#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ebnf2svg {

/// The candidate that `word` is most likely a typo for, or nothing if none is close.
std::string_view closest_spelling(std::string_view word, const std::vector<std::string_view>& candidates);

/// Narrows many candidates down to the few that are a typo or so away from a word, in constant time for each word.
class SpellingIndex {
 public:
  explicit SpellingIndex(const std::vector<std::string_view>& candidates);
  std::vector<std::string_view> near(std::string_view word) const;

 private:
  std::vector<std::pair<std::uint64_t, std::string_view>> by_key_;
};

/// "; did you mean 'x'?" for the end of a message, or nothing.
std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& candidates);

}  // namespace ebnf2svg
