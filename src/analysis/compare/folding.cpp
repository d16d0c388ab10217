#include "analysis/compare/folding.h"

#include <algorithm>

#include "grammar/uses.h"

namespace ebnf2svg {

Folder::Folder(const FlowGrammar& flows) {
  constexpr int most_aliases = 8;
  const Grammar& grammar = flows.grammar();
  const std::vector<bool> cyclic = on_cycle(rule_uses(grammar));
  const auto is_plain = [](const Rule& rule) { return rule.kind == RuleKind::Phrase && rule.parameter.empty(); };
  for (const Rule& rule : grammar.rules) {
    Node body = flows.as_written(rule);
    for (int i = 0; i < most_aliases && body.is<CategoryBox>(); ++i) {
      const Rule* meant = flows.callee_of(body);
      if (meant != nullptr && is_plain(*meant)) body = flows.as_written(*meant);
    }
    const auto is_cyclic = [&](const Node& box) {
      return flows.callee_of(box) != nullptr && cyclic[index_in(grammar, *flows.callee_of(box))];
    };
    bool recurses = false;
    for_each_node(body, [&](const Node& node) { recurses |= is_cyclic(node); });
    if (recurses && is_plain(rule) && !body.parts().empty() && !flows.is_token_class(rule))
      bodies_.emplace(body.parts()[0].hash(), std::pair(body, rule.name));
  }
}

Node Folder::folded(const Node& node, bool is_whole) const {
  if (node.parts().empty() || node.is<Exclusion>()) return node;
  std::vector<Node> parts;
  for (const Node& part : node.parts()) parts.push_back(folded(part, false));
  std::vector<Node> ways{node.with_parts(parts)};
  for (auto first = node.parts().begin(); first != node.parts().end(); ++first) {
    for (auto [found, end] = bodies_.equal_range(first->hash()); found != end; ++found) {
      const auto& [body, name] = found->second;
      const auto length = std::ssize(body.parts());
      if (body.kind() != node.kind() || length > node.parts().end() - first ||
          !std::equal(first, first + length, body.parts().begin()) || (is_whole && body == node))
        continue;
      std::vector<Node> named(node.parts().begin(), first);
      named.emplace_back(CategoryBox{name}, std::vector<Node>(), node.span());
      named.insert(named.end(), first + length, node.parts().end());
      ways.push_back(node.is<Series>() ? series(named) : named[first - node.parts().begin()]);
    }
  }
  return choice(std::move(ways));
}

}  // namespace ebnf2svg
