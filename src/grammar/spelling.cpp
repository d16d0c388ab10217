#include "grammar/spelling.h"

#include <algorithm>
#include <numeric>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t longest_word = 100;

/// Case and word separators are the commonest typos, so they cost nothing.
std::string bare_letters(std::string_view word) {
  std::string letters = ascii_lowercase(word);
  std::erase_if(letters, [](char c) { return is_one_of(c, " _-"); });
  return letters;
}

/// Edits, counting a swap of neighbours as one; any result above `most` is given as `most + 1`.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t most) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > most) return most + 1;
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::swap(older, old);
    std::swap(old, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], older[j - 2] + 1);
    }
    if (std::ranges::min(row) > most) return most + 1;
  }
  return row.back();
}

/// Two words that are one typo apart become the same when each loses at most one letter. A key is the sum of the
/// letters, each times the weight of its place, so moving the gap changes one term.
std::vector<std::uint64_t> deletion_keys(std::string_view word) {
  constexpr std::uint64_t base = 0x100000001B3;
  const auto key_of = [](std::string_view text) {
    return std::accumulate(text.rbegin(), text.rend(), std::uint64_t{0},
                           [](std::uint64_t sum, char c) { return sum * base + c; });
  };
  const std::string letters = bare_letters(word.substr(0, longest_word));
  std::vector<std::uint64_t> keys(letters.size() + 1, key_of(letters));
  if (!letters.empty()) keys[1] = key_of(std::string_view(letters).substr(1));
  for (std::uint64_t gap = 1, weight = 1; gap < letters.size(); ++gap, weight *= base)
    keys[gap + 1] = keys[gap] + weight * (letters[gap - 1] - letters[gap]);
  return keys;
}

}  // namespace

SpellingIndex::SpellingIndex(const std::vector<std::string_view>& candidates) {
  for (const std::string_view candidate : candidates) {
    for (const std::uint64_t key : deletion_keys(candidate)) by_key_.emplace_back(key, candidate);
  }
  std::stable_sort(by_key_.begin(), by_key_.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
}

std::vector<std::string_view> SpellingIndex::near(std::string_view word) const {
  constexpr std::size_t enough = 64;
  std::vector<std::string_view> found;
  for (const std::uint64_t key : deletion_keys(word)) {
    auto entry = std::ranges::lower_bound(by_key_, key, {}, [](const auto& known) { return known.first; });
    for (; entry != by_key_.end() && entry->first == key && found.size() < enough; ++entry)
      found.push_back(entry->second);
  }
  return found;
}

std::string_view closest_spelling(std::string_view word, const std::vector<std::string_view>& candidates) {
  const std::string letters = bare_letters(word);
  if (letters.size() > longest_word) return {};
  std::string_view closest;
  std::size_t too_far = std::min<std::size_t>(letters.size() / 3, 2) + 1;
  for (const std::string_view candidate : candidates) {
    const std::size_t distance = edit_distance(letters, bare_letters(candidate), too_far - 1);
    if (distance == 0) return candidate;
    if (distance < too_far) {
      closest = candidate;
      too_far = distance;
    }
  }
  return closest;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& candidates) {
  const std::string_view closest = closest_spelling(word, candidates);
  return closest.empty() ? "" : "; did you mean '" + std::string(closest) + "'?";
}

}  // namespace ebnf2svg
