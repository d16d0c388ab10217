#include "analysis/lexicon.h"

#include <algorithm>
#include <iterator>
#include <unordered_set>

#include "flow/patterns.h"
#include "grammar/letter_case.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

const std::string& name_in(const Node& box) {
  return box.is<TestBox>() ? box.as<TestBox>()->label : box.as<CategoryBox>()->name;
}

bool is_spelt(const Node& box, const std::string& token) {
  if (name_in(box) == token) return true;
  const auto* test = box.as<TestBox>();
  if (test == nullptr) return false;
  if (test->any_case) return case_folded(test->label) == case_folded(token);
  const auto character = test->ranges.empty() ? std::nullopt : sole_character(token);
  return character && std::ranges::any_of(test->ranges, [&](CharacterRange range) {
           return range.first <= *character && *character <= range.last;
         });
}

}  // namespace

Lexicon::Lexicon(const FlowGrammar& flows) : flows_(flows) {
  for (const std::vector<std::string>& group : flows.grammar().pragmas.synonyms) {
    for (const std::string& token : group) synonyms_.emplace(token, &group);
  }
}

bool Lexicon::is_leaf(const Node& node) const {
  return node.is<TestBox>() || (node.is<CategoryBox>() && flows_.find(name_in(node)) == nullptr);
}

bool Lexicon::is_condition(const Node& leaf) {
  return is_test(leaf, TestKind::Condition) ||
         (is_name_box(leaf) && (name_in(leaf) == "eof" || name_in(leaf) == "nonl"));
}

const std::vector<Node>& Lexicon::equivalents(const Node& leaf) {
  const auto [entry, is_new] = equivalents_.try_emplace(leaf);
  std::vector<Node>& found = entry->second;
  if (!is_new) return found;
  found.push_back(leaf);
  std::unordered_set<Node, NodeHash> seen{leaf};
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Rule* rule = is_name_box(found[i]) ? flows_.find(name_in(found[i])) : nullptr;
    const Node members = rule != nullptr ? flows_.as_written(*rule) : Node();
    std::ranges::copy_if(members.ways(), std::back_inserter(found),
                         [&](const Node& way) { return way.is_box() && seen.insert(way).second; });
  }
  for (std::size_t i = 0, listed = found.size(); i < listed; ++i) {
    for (auto [group, end] = synonyms_.equal_range(name_in(found[i])); group != end; ++group) {
      for (const std::string& synonym : *group->second)
        found.emplace_back(TestBox{.label = synonym}, std::vector<Node>(), Span());
    }
  }
  return found;
}

bool Lexicon::matches(const Node& leaf, const std::string& token) {
  if (is_test(leaf, TestKind::Token) && synonyms_.empty()) return is_spelt(leaf, token);
  return std::ranges::any_of(equivalents(leaf), [&](const Node& box) { return is_spelt(box, token); });
}

}  // namespace ebnf2svg
