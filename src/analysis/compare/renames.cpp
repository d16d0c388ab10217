#include "analysis/compare/renames.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <span>
#include <tuple>

#include "flow/patterns.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// The share of boxes that two bodies must have in common; less if a user of the old name now uses the new one.
constexpr double least_likeness = 0.75;
constexpr double least_likeness_with_user = 0.5;
constexpr std::size_t most_inexact_pairs = 250'000;

struct Orphan {
  std::string name;
  Node graph;
  Node blurred;  ///< With every name that might be renamed made the same.
  std::vector<std::size_t> boxes;
  std::set<std::string> users;  ///< Among the rules that both versions have.
  std::string first_use;        ///< The first of them, and how many names precede this one there.
};

std::vector<std::size_t> sorted_boxes(const Node& graph) {
  std::vector<std::size_t> boxes;
  for_each_node(graph, [&](const Node& node) {
    if (node.is_box()) boxes.push_back(node.hash());
  });
  std::ranges::sort(boxes);
  return boxes;
}

double likeness(const std::vector<std::size_t>& a, const std::vector<std::size_t>& b) {
  std::vector<std::size_t> shared;
  std::ranges::set_intersection(a, b, std::back_inserter(shared));
  return a.empty() && b.empty() ? 1
                                : 2.0 * static_cast<double>(shared.size()) / static_cast<double>(a.size() + b.size());
}

std::vector<Orphan> orphans_of(const FlowGrammar& flows, const FlowGrammar& other) {
  std::vector<Orphan> orphans;
  Renames blur;
  for (const Rule& rule : flows.grammar().rules) {
    if (rule.predefined || other.find(rule.name) != nullptr) continue;
    orphans.push_back({rule.name, flows.expanded(rule)});
    blur[rule.name] = "?";
  }
  std::map<std::string, Orphan*> by_name;
  for (Orphan& orphan : orphans) {
    orphan.blurred = renamed(orphan.graph, blur);
    orphan.boxes = sorted_boxes(orphan.blurred);
    by_name[orphan.name] = &orphan;
  }
  for (const Rule& rule : orphans.empty() ? std::span<const Rule>() : flows.grammar().rules) {
    int place = 0;
    for_each_expression(rule.body, [&](const Expression& expression) {
      const auto* reference = expression.as<Reference>();
      if (reference == nullptr) return;
      ++place;
      const auto used = by_name.find(reference->name);
      if (used == by_name.end() || other.find(rule.name) == nullptr) return;
      if (used->second->users.empty()) used->second->first_use = rule.name + " " + std::to_string(place);
      used->second->users.insert(rule.name);
    });
  }
  return orphans;
}

bool share_a_user(const Orphan& a, const Orphan& b) {
  return std::ranges::any_of(a.users, [&](const std::string& user) { return b.users.contains(user); });
}

bool is_near_enough(double score, const Orphan& a, const Orphan& b) {
  if (score < least_likeness_with_user) return false;
  // Had `a` been renamed, some rule that used it would use `b` now.
  return score == 1 || share_a_user(a, b) || (score >= least_likeness && a.users.empty());
}

class Matcher {
 public:
  Matcher(const std::vector<Orphan>& olds, const std::vector<Orphan>& news) : olds_(olds), news_(news) {}

  void match_names_in_other_case() {
    std::map<std::string, const Orphan*> by_name;
    for (const Orphan& orphan : news_) by_name[ascii_lowercase(orphan.name)] = &orphan;
    for (const Orphan& old : olds_) {
      if (const auto found = by_name.find(ascii_lowercase(old.name)); found != by_name.end())
        match(old, *found->second);
    }
  }

  void match_equal_bodies(bool (*belong_together)(const Orphan&, const Orphan&)) {
    std::multimap<std::size_t, const Orphan*> by_body;
    for (const Orphan& orphan : news_) {
      if (!taken_.contains(&orphan)) by_body.emplace(orphan.blurred.hash(), &orphan);
    }
    constexpr int most_tries = 64;
    for (const Orphan& old : olds_) {
      auto [candidate, end] = by_body.equal_range(old.blurred.hash());
      for (int tries = 0; candidate != end && tries < most_tries && !pairs_.contains(&old); ++candidate, ++tries) {
        if (!belong_together(old, *candidate->second)) continue;
        match(old, *candidate->second);
        by_body.erase(candidate);
        break;
      }
    }
  }

  void match_similar_bodies() {
    if ((olds_.size() - pairs_.size()) * (news_.size() - pairs_.size()) > most_inexact_pairs) return;
    std::vector<const Orphan*> single;
    for (const Orphan& orphan : news_) {
      if (!taken_.contains(&orphan)) single.push_back(&orphan);
    }
    std::vector<std::tuple<double, const Orphan*, const Orphan*>> offers;
    for (const Orphan& old : olds_) {
      for (const Orphan* fresh : pairs_.contains(&old) ? std::span<const Orphan*>() : single) {
        if (const double score = likeness(old.boxes, fresh->boxes); is_near_enough(score, old, *fresh))
          offers.emplace_back(-score, &old, fresh);
      }
    }
    std::sort(offers.begin(), offers.end());
    for (const auto& [score, old, fresh] : offers) match(*old, *fresh);
  }

  /// Blurring made unrelated names look alike, so each pair must hold up under the real renaming too.
  Renames confirmed() const {
    Renames all;
    for (const auto& [old, fresh] : pairs_) all[old->name] = fresh->name;
    Renames kept;
    for (const auto& [old, fresh] : pairs_) {
      if (ascii_lowercase(old->name) == ascii_lowercase(fresh->name) ||
          is_near_enough(likeness(sorted_boxes(renamed(old->graph, all)), sorted_boxes(fresh->graph)), *old, *fresh))
        kept[old->name] = fresh->name;
    }
    return kept;
  }

 private:
  void match(const Orphan& old, const Orphan& fresh) {
    if (!pairs_.contains(&old) && taken_.insert(&fresh).second) pairs_[&old] = &fresh;
  }

  const std::vector<Orphan>& olds_;
  const std::vector<Orphan>& news_;
  std::map<const Orphan*, const Orphan*> pairs_;
  std::set<const Orphan*> taken_;
};

}  // namespace

Renames find_renames(const FlowGrammar& old_flows, const FlowGrammar& new_flows) {
  const std::vector<Orphan> olds = orphans_of(old_flows, new_flows);
  const std::vector<Orphan> news = orphans_of(new_flows, old_flows);
  Matcher matcher(olds, news);
  matcher.match_names_in_other_case();
  matcher.match_equal_bodies([](const Orphan& a, const Orphan& b) { return a.first_use == b.first_use; });
  matcher.match_equal_bodies(share_a_user);
  matcher.match_equal_bodies([](const Orphan&, const Orphan&) { return true; });
  matcher.match_similar_bodies();
  return matcher.confirmed();
}

Renames inverse_of(const Renames& renames) {
  Renames inverse;
  for (const auto& [old_name, new_name] : renames) inverse[new_name] = old_name;
  return inverse;
}

Node renamed(const Node& graph, const Renames& renames) {
  if (renames.empty()) return graph;
  if (!graph.is_box()) return map_parts(graph, [&](const Node& part) { return renamed(part, renames); });
  if (!is_name_box(graph)) return graph;
  Node::Kind kind = graph.kind();
  std::string& name = graph.is<CategoryBox>() ? std::get<CategoryBox>(kind).name : std::get<TestBox>(kind).label;
  const auto new_name = renames.find(name);
  if (new_name == renames.end()) return graph;
  name = new_name->second;
  return {std::move(kind), {}, graph.span(), graph.marks()};
}

}  // namespace ebnf2svg
