#include "analysis/check/typos.h"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/misspellings.h"
#include "grammar/text.h"

namespace ebnf2svg {
Diagnostics warn_of_undefined(const Grammar& grammar) {
  std::vector<Mention> undefined = undefined_phrases(grammar);
  Diagnostics warnings;
  for (const auto& [name, meant] : misspellings(grammar, undefined))
    warnings.push_back(warning_at(name.span, fmt::format("'{}' has no rule; did you mean '{}'?", name.name, meant)));

  // So many are a way of naming tokens.
  constexpr std::size_t most_typos = 10;
  if (warnings.size() > most_typos) {
    warnings[0].message += fmt::format(" So for {} more names, which 'check' lists", warnings.size() - 1);
    warnings.resize(1);
  }
  constexpr std::size_t least_keywords = 3;
  const std::vector<std::string_view> common =
      words_of("if then else end do while for return begin in function repeat until case of not and or let var");
  std::erase_if(undefined, [&](const Mention& mention) { return std::ranges::count(common, mention.name) == 0; });
  if (undefined.size() >= least_keywords) {
    warnings.push_back(
        warning_at(undefined[0].span, fmt::format("'{}', '{}' and others have no rule, and are drawn as names; if they "
                                                  "are keywords, pass --assume undefined=terminals",
                                                  undefined[0].name, undefined[1].name)));
  }
  return warnings;
}

}  // namespace ebnf2svg
