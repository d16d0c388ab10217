// From the bottom of the grammar up, each figure takes in the rules that only it uses, while it stays a good figure.
// What is then still too slight for a figure is drawn in all its users.
#include "flow/condense/condense.h"

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <utility>

#include "flow/condense/drafts.h"
#include "flow/condense/intricacy.h"
#include "flow/condense/ladders.h"
#include "flow/condense/words.h"
#include "flow/patterns.h"
#include "grammar/dependencies.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

/// Past this a figure has too much to take in, even if it fits the page.
constexpr std::size_t most_boxes = 110;
/// A figure that is past that already may still grow by one box in so many.
constexpr std::size_t boxes_per_added_one = 20;

/// Room for one deep wrap.
constexpr int most_tangle = 3;
/// Each finds what the one before has left with one user.
constexpr int rounds = 3;
/// A sibling of this size is worth a figure, if the others have one.
constexpr std::size_t least_boxes_in_large_sibling = 12;
/// What a figure costs in height beside its boxes: its title, and the space around it.
constexpr double heading_height = 3;
/// How many more boxes it is worth to be rid of a figure.
constexpr std::size_t most_repeated_boxes = 10;
constexpr std::size_t most_repeated_boxes_of_slight_rule = 30;
constexpr std::size_t most_boxes_in_repeated_phrase = 5;
constexpr std::size_t most_boxes_in_list_item = 20;
constexpr std::size_t most_boxes_in_helper = 24;
constexpr std::size_t most_boxes_in_absorbed_operand = 5;

bool is_list_of_names(const Node& graph) {
  return std::ranges::all_of(graph.ways(), [](const Node& way) { return way.is<CategoryBox>() || way.is_bare(); });
}

bool is_slight(const Node& graph) {
  return graph.boxes() <= 2 || is_list_of_names(graph);
}

/// Levels with one operator each make one tidy figure: a name, with a return track for each.
bool is_plain_ladder(const Node& graph) {
  return is_free_loop(graph) && graph.separator().is<TestBox>() &&
         (graph.body().is<CategoryBox>() || is_plain_ladder(graph.body()));
}

/// A reader looks up `statement`, and not the list of statements.
bool is_bare_list(const Node& graph) {
  constexpr std::size_t most_boxes_in_list = 3;
  const Node* optional = optional_part(graph);
  return (optional != nullptr ? *optional : graph).is<Loop>() && graph.boxes() <= most_boxes_in_list;
}

class Condenser {
 public:
  Condenser(const FlowGrammar& flows, const CondenseOptions& options)
      : flows_(flows), options_(options), rules_(flows.grammar().rules), drafts_(flows.grammar()) {
    const std::vector<bool> words = word_rules(flows);
    const std::vector<bool> telling = telling_aliases(flows, words);
    const std::vector<LadderRole> roles = ladder_roles(flows);
    const Edges uses = rule_uses(flows.grammar());
    const Edges users = reversed(uses);
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      const Rule& rule = rules_[i];
      drafts_[i].role = roles[i];
      drafts_[i].is_word = words[i];
      drafts_[i].is_telling = telling[i];
      drafts_[i].is_kept = options.kept.contains(rule.name) || options.wanted.contains(rule.name) ||
                           !can_be_inlined(rule) || !rule.notes.empty() || flows.options().inlined.contains(rule.name);
      if (flows.is_spelt_out(rule) && !users[i].empty() && !drafts_[i].is_kept) {
        absorbed_.push_back(rule.name);
      } else if (flows.has_figure(rule) || options.wanted.contains(rule.name)) {
        drafts_.set_graph(i, flows.graph(rule).root);
      }
    }
    starts_ = start_rules(flows.grammar(), uses);
    for (const std::size_t start : starts_) drafts_[start].is_kept = true;
    for (const std::size_t rule : drafts_.callees_first(starts_)) {
      Draft& draft = drafts_[rule];
      draft.whole_size = draft.graph ? draft.graph->boxes() : 0;
      for (const std::size_t callee : drafts_.callees_of(rule))
        draft.whole_size += drafts_[callee].uses == 1 && callee != rule ? drafts_[callee].whole_size : 0;
    }
  }

  std::vector<std::string> absorbed() && {
    for (const std::size_t rule : drafts_.callees_first(starts_)) join_families(rule);
    // Siblings go first, while their own parts are still names and leave room for all.
    for (const std::size_t rule : drafts_.callees_first(starts_)) take_in_siblings(rule);
    for (int round = 0; round < rounds; ++round) {
      for (const std::size_t rule : drafts_.callees_first(starts_)) {
        take_in_own_rules(rule);
        if (is_cheap(rule) && !is_telling_alias(rule)) absorb({rule}, drafts_.users_of(rule));
      }
    }
    thin_out_aliases();
    take_in_helpers();
    std::ranges::reverse(absorbed_);
    return std::move(absorbed_);
  }

 private:
  FigureSize size_of(std::size_t rule) {
    Draft& draft = drafts_[rule];
    if (!draft.size) draft.size = options_.size_of(*draft.graph);
    return *draft.size;
  }

  /// The names of a ladder are all that shows how operators group, and its last operand is what a reader looks up.
  static bool keeps_ladder(const Draft& draft, const Draft& user) {
    if (!draft.role.is_operand || user.graph->is_box()) return true;
    return draft.role.is_level ? is_plain_ladder(*draft.graph) && is_plain_ladder(*user.graph)
                               : draft.graph->boxes() <= most_boxes_in_absorbed_operand;
  }

  bool may_go_into(std::size_t rule, std::size_t user) const {
    const Draft& draft = drafts_[rule];
    return draft.graph && !draft.is_kept && !draft.users.contains(rule) && (!draft.is_word || drafts_[user].is_word) &&
           keeps_ladder(draft, drafts_[user]);
  }

  bool is_telling_alias(std::size_t rule) const {
    const Node& graph = *drafts_[rule].graph;
    return drafts_[rule].is_telling && graph.is_box() && label_of(graph) == *name_in(rules_[rule].body);
  }

  bool is_cheap(std::size_t rule) const {
    const Draft& draft = drafts_[rule];
    if (!draft.graph || draft.users.empty() || draft.role.is_level) return false;
    const std::size_t boxes = draft.graph->boxes();
    // A rule with one use is for its user to take, together with its siblings.
    if (drafts_[rule].uses == 1) return false;
    const std::size_t repeated = (drafts_[rule].uses - 1) * (boxes - std::min<std::size_t>(boxes, 1));
    return boxes <= 1 ||
           (is_slight(*draft.graph) ? repeated <= most_repeated_boxes_of_slight_rule
                                    : boxes <= most_boxes_in_repeated_phrase && repeated <= most_repeated_boxes);
  }

  /// The rules that only `user` has a box for. Those that are whole ways of one choice are siblings, and one group.
  std::vector<RuleList> own_rules(std::size_t user) const {
    const auto is_own = [&](const Node& box) {
      const auto callee = drafts_.callee_of(box);
      return callee && drafts_[*callee].uses == 1 && may_go_into(*callee, user) && !is_telling_alias(*callee) &&
             !(is_bare_list(*drafts_[user].graph) && drafts_[*callee].graph->boxes() > most_boxes_in_list_item);
    };
    const auto is_name = [&](const Node& box) { return drafts_.callee_of(box).has_value(); };
    std::vector<RuleList> groups;
    if (is_own(*drafts_[user].graph)) groups.push_back({*drafts_.callee_of(*drafts_[user].graph)});
    for_each_node(*drafts_[user].graph, [&](const Node& region) {
      const std::size_t first = groups.size();
      for (const Node& part : region.parts()) {
        if (!is_own(part)) continue;
        if (groups.size() == first || !region.is<Choice>()) groups.emplace_back();
        groups.back().push_back(*drafts_.callee_of(part));
      }
      // Where most siblings must stay names, so do the rest.
      const auto names = static_cast<std::size_t>(std::ranges::count_if(region.parts(), is_name));
      if (region.is<Choice>() && groups.size() > first && are_mostly_large(groups.back()) &&
          2 * (names - groups.back().size()) > region.parts().size())
        groups.pop_back();
    });
    return groups;
  }

  bool are_mostly_large(const RuleList& group) const {
    const auto is_large = [&](std::size_t rule) { return drafts_[rule].whole_size >= least_boxes_in_large_sibling; };
    return 2 * std::ranges::count_if(group, is_large) > std::ssize(group);
  }

  bool are_used_once(const RuleList& group) const {
    return std::ranges::all_of(group, [&](std::size_t rule) { return drafts_[rule].uses == 1; });
  }

  std::vector<Node> graphs_of(const RuleList& group) const {
    std::vector<Node> graphs;
    for (const std::size_t rule : group) graphs.push_back(*drafts_[rule].graph);
    return graphs;
  }

  std::size_t boxes_in(const RuleList& group) const {
    std::size_t boxes = 0;
    for (const std::size_t rule : group) boxes += drafts_[rule].graph->boxes();
    return boxes;
  }

  /// `unit = primary unit | secondary unit`, where each only lists kinds of unit: large kinds are all siblings.
  void join_families(std::size_t user) {
    if (!drafts_[user].graph) return;
    for (const RuleList& group : own_rules(user)) {
      RuleList lists;
      RuleList kinds;
      for (const std::size_t rule : group) {
        const bool is_list = drafts_[rule].graph->is<Choice>() && is_list_of_names(*drafts_[rule].graph);
        if (is_list) lists.push_back(rule);
        std::ranges::copy(is_list ? drafts_.callees_of(rule) : RuleList{rule}, std::back_inserter(kinds));
      }
      if (group.size() > 1 && !lists.empty() && are_mostly_large(kinds)) absorb(lists, {user}, /*counts_length=*/false);
    }
  }

  void take_in_siblings(std::size_t user) {
    if (!drafts_[user].graph) return;
    for (const RuleList& group : own_rules(user)) {
      if (group.size() > 1 && are_used_once(group)) absorb(group, {user});
    }
  }

  void take_in_own_rules(std::size_t user) {
    if (!drafts_[user].graph) return;
    std::vector<RuleList> groups = own_rules(user);
    // The smallest have the least claim to figures of their own.
    std::stable_sort(groups.begin(), groups.end(),
                     [&](const RuleList& a, const RuleList& b) { return boxes_in(a) < boxes_in(b); });
    // Most often all fit, and one layout shows it.
    RuleList all;
    for (const RuleList& group : groups) all.insert(all.end(), group.begin(), group.end());
    if (groups.size() > 1 && absorb(all, {user})) return;
    for (const RuleList& group : groups) {
      if (are_used_once(group)) absorb(group, {user});
    }
  }

  Node with_rules(const RuleList& group, std::size_t user) const {
    std::unordered_map<std::string_view, const Node*> graphs;
    for (const std::size_t rule : group) graphs[rules_[rule].name] = &*drafts_[rule].graph;
    const Node graph = with_calls_replaced(*drafts_[user].graph, rules_[user], [&](const std::string& name) {
      return graphs.contains(name) ? graphs.at(name) : nullptr;
    });
    return flows_.simplified(graph, rules_[user]);
  }

  /// Draws the rules of `group` in all of `users`, if each stays a good figure and together they grow no longer.
  bool absorb(const RuleList& group, const RuleList& users, bool counts_length = true) {
    double saved = 0;
    for (const std::size_t rule : group) {
      if (!std::ranges::all_of(users, [&](std::size_t user) { return may_go_into(rule, user); }) ||
          drafts_[rule].graph->boxes() > most_boxes)
        return false;
      saved += size_of(rule).height + heading_height;
    }
    std::vector<std::pair<Node, FigureSize>> results;
    const std::size_t added = boxes_in(group) - std::min(boxes_in(group), group.size());
    for (const std::size_t user : users) {
      const Node& before = *drafts_[user].graph;
      if (added > 1 && before.boxes() + added > most_boxes && added > before.boxes() / boxes_per_added_one)
        return false;
      const Node graph = with_rules(group, user);
      if (!before.is_box() && is_too_intricate(graph, before, graphs_of(group))) return false;
      const FigureSize size = options_.size_of(graph);
      const FigureSize old = size_of(user);
      if (size.tangle > std::max(most_tangle, old.tangle) && !before.is_box()) return false;
      const bool is_past_page = old.height > options_.page_height;
      if (size.height > std::max(options_.page_height, old.height) && !(is_past_page && added == 0)) return false;
      saved -= size.height - old.height;
      results.emplace_back(graph, size);
    }
    if (saved < 0 && counts_length && boxes_in(group) > group.size()) return false;
    for (std::size_t i = 0; i < users.size(); ++i) drafts_.set_graph(users[i], results[i].first, results[i].second);
    for (const std::size_t rule : group) {
      absorbed_.push_back(rules_[rule].name);
      if (drafts_[rule].users.empty()) drafts_.set_graph(rule, std::nullopt);
    }
    return true;
  }

  /// Each alias is a slight figure, so only those that are used most can stay.
  void thin_out_aliases() {
    constexpr std::size_t figures_per_slight_one = 4;
    std::size_t figures = 0;
    std::size_t slight = 0;
    RuleList aliases;
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      if (!drafts_[rule].graph) continue;
      ++figures;
      slight += is_slight(*drafts_[rule].graph) ? 1 : 0;
      if (is_telling_alias(rule) && !drafts_[rule].users.empty()) aliases.push_back(rule);
    }
    std::stable_sort(aliases.begin(), aliases.end(),
                     [&](std::size_t a, std::size_t b) { return drafts_[a].uses < drafts_[b].uses; });
    for (const std::size_t alias : aliases) {
      const bool is_over = slight * figures_per_slight_one > figures && slight > 1;
      if ((drafts_[alias].uses == 1 || is_over) && absorb({alias}, drafts_.users_of(alias))) {
        --figures;
        --slight;
      }
    }
  }

  /// An option or a list is a helper, whatever else uses it; but a long one is not drawn twice in a figure.
  bool is_helper(std::size_t rule, const RuleList& users) const {
    const Node& graph = *drafts_[rule].graph;
    const auto suits = [&](std::size_t user) {
      const std::size_t most = drafts_[rule].users.at(user) > 1 ? most_boxes_in_repeated_phrase : most_boxes_in_helper;
      return graph.boxes() <= most && !mentions(graph, rules_[user].name);
    };
    return (graph.skippable() || graph.is<Loop>()) && std::ranges::all_of(users, suits);
  }

  void take_in_helpers() {
    const auto is_unwanted = [&](std::size_t rule) { return !options_.wanted.contains(rules_[rule].name); };
    std::deque<std::size_t> open;
    for (const std::string& name : options_.wanted)
      std::ranges::copy(drafts_.callees_of(index_in(flows_.grammar(), *flows_.find(name))), std::back_inserter(open));
    for (std::set<std::size_t> tried; !open.empty(); open.pop_front()) {
      const std::size_t rule = open.front();
      if (!drafts_[rule].graph || !tried.insert(rule).second) continue;
      RuleList users = drafts_.users_of(rule);
      std::erase_if(users, is_unwanted);
      const RuleList callees = drafts_.callees_of(rule);
      if (is_helper(rule, users) && absorb({rule}, users, /*counts_length=*/false))
        open.insert(open.end(), callees.begin(), callees.end());
    }
  }

  const FlowGrammar& flows_;
  const CondenseOptions& options_;
  const std::vector<Rule>& rules_;

  RuleList starts_;
  Drafts drafts_;
  std::vector<std::string> absorbed_;
};

}  // namespace

std::vector<std::string> rules_to_absorb(const FlowGrammar& flows, const CondenseOptions& options) {
  return Condenser(flows, options).absorbed();
}

}  // namespace ebnf2svg
