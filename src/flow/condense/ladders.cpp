#include "flow/condense/ladders.h"

#include <algorithm>
#include <span>
#include <utility>

#include "flow/patterns.h"
#include "grammar/dependencies.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

class RoleFinder {
 public:
  explicit RoleFinder(const FlowGrammar& flows)
      : rules_(flows.grammar().rules),
        places_(places_of(flows.grammar())),
        cyclic_(on_cycle(rule_uses(flows.grammar()))),
        roles_(rules_.size()) {
    for (const Rule& rule : rules_) graphs_.push_back(flows.simplified(flows.as_written(rule), rule));
  }

  std::vector<LadderRole> roles() && {
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      for (const Node& way : graphs_[rule].ways()) {
        const std::optional<std::size_t> operand = cyclic_[rule] ? operand_of(after_prefix(way)) : std::nullopt;
        if (!operand) continue;
        roles_[rule].is_level = true;
        mark_operand(*operand);
      }
    }
    return std::move(roles_);
  }

 private:
  /// Only what can hold the whole expression again is an operand; a name with a dot after it is not.
  std::optional<std::size_t> phrase_in(const Node& node) const {
    const auto found = node.is<CategoryBox>() ? places_.find(node.as<CategoryBox>()->name) : places_.end();
    return found != places_.end() && cyclic_[found->second] ? std::optional(found->second) : std::nullopt;
  }

  bool is_operator(const Node& node) const {
    bool fits = !node.skippable();
    for_each_node(node, [&](const Node& part) {
      fits &= !part.is_box() || !(phrase_in(part) || label_of(part) == "," || label_of(part) == ";");
    });
    return fits;
  }

  static std::span<const Node> after_prefix(const Node& way) {
    std::span<const Node> items = way.items();
    while (items.size() > 1 && items[0].skippable()) items = items.subspan(1);
    return items;
  }

  /// `op y`, in an option or a loop.
  bool is_operation(const Node& node) const {
    if (node.is<Loop>()) return is_plain_loop(node) && is_operation(node.body());
    if (node.is<Choice>()) return std::ranges::any_of(node.parts(), [&](const Node& way) { return is_operation(way); });
    return node.parts().size() >= 2 && is_operator(node.parts().front()) && phrase_in(node.parts().back());
  }

  /// The `x` of `x {op x}` or `x [op y]`.
  std::optional<std::size_t> operand_of(std::span<const Node> items) const {
    if (items.size() == 1 && is_free_loop(items[0]) && is_operator(items[0].separator()))
      return phrase_in(items[0].body());
    return items.size() == 2 && items[1].skippable() && is_operation(items[1]) ? phrase_in(items[0]) : std::nullopt;
  }

  void mark_operand(std::size_t first) {
    for (std::optional<std::size_t> rule = first; rule && !std::exchange(roles_[*rule].is_operand, true);) {
      const std::span<const Node> items = after_prefix(graphs_[*rule]);
      const bool is_bare_operand = !items.empty() && std::ranges::all_of(items.subspan(1), &Node::skippable);
      rule = is_bare_operand ? phrase_in(items[0]) : std::nullopt;
    }
  }

  const std::vector<Rule>& rules_;
  RulePlaces places_;
  std::vector<bool> cyclic_;
  std::vector<Node> graphs_;
  std::vector<LadderRole> roles_;
};

}  // namespace

std::vector<LadderRole> ladder_roles(const FlowGrammar& flows) {
  return RoleFinder(flows).roles();
}

}  // namespace ebnf2svg
