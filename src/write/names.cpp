#include "write/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {

NewNames::NewNames(const Grammar& grammar, const Target& target) : target_(target) {
  std::vector<std::string> names;
  for (const Rule& rule : grammar.rules) names.push_back(rule.name);
  std::ranges::copy(all_names(grammar), std::back_inserter(names));
  // Without a rule, it could start a list with `one of`.
  if (all_names(grammar).contains("of") && !places_of(grammar).contains("one")) taken_.insert("one");
  // Those that need no change have the first claim.
  for (const bool is_changed : {false, true}) {
    for (const std::string& name : names) {
      if (!names_.contains(name) && (allowed(name) != name) == is_changed) names_.emplace(name, fresh(name));
    }
  }
}

std::string NewNames::fresh(std::string_view wish) {
  const std::string stem = allowed(wish);
  std::string name = stem;
  int& number = next_numbers_.try_emplace(key_of(stem), 2).first->second;
  while (!taken_.insert(key_of(name)).second)
    name = fmt::format("{}{}{}", stem, is_digit(stem.back()) ? "v" : "", number++);
  return name;
}

std::string NewNames::allowed(std::string_view name) const {
  std::string result;
  for (std::size_t at = 0; at < name.size();) {
    const char first = name[at];
    const char32_t c = next_character(name, at);
    // In ISO, a word that starts with a digit would be a number.
    if (is_digit(first) && target_.name_gap == ' ' && result.ends_with(' ')) result.pop_back();
    // Two hyphens would start a comment.
    if (first == '-' && result.ends_with('-')) continue;
    if (is_alnum(first) || (is_one_of(first, target_.name_signs) && (!result.empty() || first == '_'))) {
      result += first;
    } else if (!is_ascii(first)) {
      result += target_.is_ascii_only() || !is_word_character(c) ? fmt::format("u{:04X}", static_cast<std::uint32_t>(c))
                                                                 : to_utf8(c);
    } else if (!result.empty() && result.back() != target_.name_gap) {
      result += target_.name_gap;
    }
  }
  const bool keeps_gap = name.ends_with('_') && is_one_of('_', target_.name_signs);
  while (!result.empty() && !keeps_gap && is_one_of(result.back(), "-_ ")) result.pop_back();
  if (std::ranges::all_of(result, [](char c) { return is_one_of(c, "-_ "); })) return "blank";
  return is_digit(result[0]) ? "n" + result : result;
}

std::string NewNames::key_of(std::string name) const {
  if (target_.traits().ignores_gaps) std::erase(name, ' ');
  return target_.traits().ignores_case ? ascii_lowercase(name) : name;
}

}  // namespace ebnf2svg
