#include "analysis/language/single_characters.h"

#include <algorithm>

#include "analysis/language/leaf.h"
#include "flow/patterns.h"
#include "grammar/text.h"

namespace ebnf2svg {

SingleCharacters::SingleCharacters(const FlowGrammar& flows) : flows_(flows), is_peg_(is_peg(flows.grammar())) {
  for (const std::vector<std::string>& group : flows.grammar().pragmas.synonyms)
    with_synonyms_.insert(group.begin(), group.end());
}

const Rule* rule_in(const Node& node, const FlowGrammar& flows) {
  return is_test(node, TestKind::TokenClass) ? flows.find(node.as<TestBox>()->label) : flows.callee_of(node);
}

std::optional<Ranges> SingleCharacters::characters_in(const Node& node, int depth) {
  constexpr int deepest = 64;
  if (depth > deepest || node.is<Series>() || node.is<Loop>() || starts_with_guard(node) ||
      (node.is_box() && with_synonyms_.contains(label_of(node))))
    return std::nullopt;
  if (const Rule* rule = rule_in(node, flows_)) {
    const auto [known, is_new] = by_rule_.try_emplace(rule);
    if (is_new && rule->parameter.empty()) known->second = characters_in(flows_.as_written(*rule), depth + 1);
    return known->second;
  }
  if (node.is_box()) {
    Leaf leaf = leaf_for(node);
    return leaf.kind == Leaf::Kind::Characters ? std::optional(std::move(leaf.ranges)) : std::nullopt;
  }
  Ranges all;
  for (const Node& part : node.parts()) {
    const bool is_excluded = node.is<Exclusion>() && &part == &node.excluded();
    const std::optional<Ranges> ranges =
        is_excluded ? lone_characters_in(part, depth + 1) : characters_in(part, depth + 1);
    if (!ranges) return std::nullopt;
    if (is_excluded) return without(all, *ranges);
    all.insert(all.end(), ranges->begin(), ranges->end());
  }
  return disjoint(std::move(all));
}

std::optional<Ranges> SingleCharacters::lone_characters_in(const Node& node, int depth) {
  constexpr int deepest = 8;
  // In a PEG, what is excluded may be longer than what is matched.
  if (std::optional<Ranges> ranges = characters_in(node, depth); ranges || depth > deepest || is_peg_) return ranges;
  if (const Rule* rule = rule_in(node, flows_)) {
    const auto [known, is_new] = lone_by_rule_and_depth_.try_emplace({rule, depth});
    if (is_new && rule->parameter.empty()) known->second = lone_characters_in(flows_.as_written(*rule), depth + 1);
    return known->second;
  }
  const auto consumes = [&](const Node& item) {
    return is_test(item, TestKind::Token) || characters_in(item, depth + 1);
  };
  const auto is_long = [](const Node& item) {
    return is_test(item, TestKind::Token) && !label_of(item).empty() && !sole_character(label_of(item));
  };
  if (node.is_box())
    return consumes(node) || leaf_for(node).kind == Leaf::Kind::EndOfText ? std::optional(Ranges()) : std::nullopt;
  if (!node.is<Choice>())
    return node.is<Series>() && (node.is_bare() || std::ranges::count_if(node.parts(), consumes) > 1 ||
                                 std::ranges::any_of(node.parts(), is_long))
               ? std::optional(Ranges())
               : std::nullopt;
  Ranges all;
  for (const Node& way : node.parts()) {
    const std::optional<Ranges> ranges = lone_characters_in(way, depth + 1);
    if (!ranges) return std::nullopt;
    all.insert(all.end(), ranges->begin(), ranges->end());
  }
  return disjoint(std::move(all));
}

}  // namespace ebnf2svg
