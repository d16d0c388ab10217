#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "engine/figures/appearance.h"

namespace ebnf2svg {

/// A grammar whose rules a writer places, one by one, in pages.
class PlacedGrammar {
 public:
  /// Each of the `lists` has names or globs, with commas between. A rule that one names is never absorbed.
  PlacedGrammar(Grammar read, const std::vector<std::string>& lists, Job& job);

  const FlowGrammar& flows() const { return *loaded_.flows; }
  const FileStems& stems() const { return stems_; }
  const Appearance& appearance() const { return appearance_; }
  const std::vector<const Rule*>& rules() const { return rules_; }
  /// True if a glob or a block shows it.
  bool has_figure(const Rule& rule) const { return with_figures_.contains(&rule); }

  /// A name, a stem or a glob; nothing if no rule has it.
  std::optional<std::vector<const Rule*>> rules_for(const std::string& pattern) const;

 private:
  LoadedGrammar loaded_;
  FileStems stems_;
  Appearance appearance_;
  std::vector<const Rule*> rules_;
  std::unordered_set<const Rule*> with_figures_;
  std::unordered_map<std::string, const Rule*> by_name_or_stem_;
};

struct PlacedRule {
  std::size_t grammar = 0;
  const Rule* rule = nullptr;

  auto operator<=>(const PlacedRule&) const = default;
};

/// The rules that `list` names, each from the first grammar that has it. An unknown one is an error at `where`.
std::vector<PlacedRule> find_rules(const std::string& list, std::span<const PlacedGrammar> grammars, Span where,
                                   Diagnostics& errors);

/// The id that a figure has in a page. A heading may have its bare stem.
inline std::string anchor_of_rule(const std::string& stem) {
  return "rule-" + stem;
}

}  // namespace ebnf2svg
