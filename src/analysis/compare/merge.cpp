#include "analysis/compare/merge.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <tuple>
#include <unordered_map>

#include "analysis/compare/alignment.h"

namespace ebnf2svg {
namespace {

using Nodes = std::span<const Node>;

/// A marked box draws the eye more than a marked bypass or return, which costs one.
constexpr std::size_t cost_of_marked_box = 4;
/// Past this many pairs of regions, what is left is shown as replaced: still true, though not minimal.
constexpr int most_pairs = 20'000;
/// Comparing large regions takes longer, so they count as several pairs.
constexpr std::size_t boxes_per_pair = 64;
constexpr std::size_t most_unordered_pairs = 2'500;

std::size_t cost_of_marking(const Node& node) {
  return node.boxes() == 0 ? 1 : cost_of_marked_box * node.boxes();
}

Merged replaced(const Node& old_part, const Node& new_part) {
  std::vector<Node> ways{marked(old_part, removed_marks), marked(new_part, added_marks)};
  if (old_part.is_bare()) std::swap(ways[0], ways[1]);
  return {choice(std::move(ways)), cost_of_marking(old_part) + cost_of_marking(new_part)};
}

class Merger {
 public:
  explicit Merger(Order order) : order_(order) {}

  Merged merge(const Node& a, const Node& b) {
    if (a == b) return {b};
    const std::pair key(a.hash(), b.hash());
    if (const auto known = known_.find(key); known != known_.end() && known->second.a == a && known->second.b == b)
      return known->second.merged;
    Merged best = replaced(a, b);
    if ((pairs_left_ -= 1 + static_cast<int>((a.boxes() + b.boxes()) / boxes_per_pair)) < 0) return best;
    const auto consider = [&](Merged other) {
      if (other.cost < best.cost) best = std::move(other);
    };
    if (a.items().size() > 1 || b.items().size() > 1) consider(as_series(a.items(), b.items()));
    if (a.is<Choice>() || b.is<Choice>())
      consider(order_ == Order::Free ? as_free_choice(a.ways(), b.ways()) : as_ordered_choice(a.ways(), b.ways()));
    // A count is no track, and so cannot be marked; a short loop is better replaced.
    constexpr std::size_t most_boxes_replaced = 2;
    if (a.is<Loop>() && b.is<Loop>() && a.kind() != b.kind() && b.boxes() <= most_boxes_replaced) return best;
    if (is_wrapper(a) && a.kind().index() == b.kind().index()) consider(as_like_wrappers(a, b));
    if (is_wrapper(a) && !b.is_bare()) consider(with_wrapper(a, merge(a.body(), b), removed_marks));
    if (is_wrapper(b) && !a.is_bare()) consider(with_wrapper(b, merge(a, b.body()), added_marks));
    known_.insert_or_assign(key, Known{a, b, best});
    return best;
  }

 private:
  struct Known {
    Node a, b;
    Merged merged;
  };

  static bool is_wrapper(const Node& node) { return node.is<Loop>() || node.is<Exclusion>(); }

  /// Only one version has the loop's return track, or the excluded part.
  static Merged with_wrapper(const Node& wrapper, const Merged& body, Marks marks) {
    return {wrapper.with_parts({body.graph, marked(wrapper.parts()[1], marks)}),
            body.cost + cost_of_marking(wrapper.parts()[1])};
  }

  Merged as_like_wrappers(const Node& a, const Node& b) {
    const Merged body = merge(a.body(), b.body());
    const Merged other = merge(a.parts()[1], b.parts()[1]);
    Node::Kind kind = b.kind();
    const bool recounted = a.kind() != kind;
    if (recounted) std::get<Loop>(kind).former_count = std::make_shared<Count>(a.as<Loop>()->count);
    return {Node(std::move(kind), {body.graph, other.graph}, b.span()), body.cost + other.cost + (recounted ? 1 : 0)};
  }

  /// One bit for each label, so that regions with nothing in common are not tried against each other.
  std::uint64_t labels_in(const Node& node) {
    if (node.is_box()) return std::uint64_t{1} << node.hash() % 61;
    if (const auto known = labels_.find(node); known != labels_.end()) return known->second;
    std::uint64_t bits = 0;
    for (const Node& part : node.parts()) bits |= labels_in(part);
    return labels_[node] = bits;
  }

  std::optional<Merged> paired(Nodes a, Nodes b) {
    if (a.size() == 1 && b.size() == 1 && a[0] == b[0]) return Merged{b[0]};
    const auto labels = [&](Nodes nodes) {
      std::uint64_t bits = 0;
      for (const Node& node : nodes) bits |= labels_in(node);
      return bits;
    };
    const bool has_region = (a.size() == 1 && !a[0].is_box()) || (b.size() == 1 && !b[0].is_box());
    if (!has_region || pairs_left_ < 0 || (labels(a) & labels(b)) == 0) return std::nullopt;
    return merge(series(a), series(b));
  }

  std::vector<AlignedStep> aligned(Nodes a, Nodes b, bool runs) {
    return align(a, b, cost_of_marking, [&](Nodes x, Nodes y) -> std::optional<std::size_t> {
      const bool is_run = x.size() > 1 || y.size() > 1;
      if (is_run && (!runs || (x.size() == a.size() && y.size() == b.size()))) return std::nullopt;
      const auto pair = paired(x, y);
      return pair ? std::optional(pair->cost) : std::nullopt;
    });
  }

  Merged as_series(Nodes a, Nodes b) {
    std::vector<Node> items;
    std::size_t cost = 0;
    const auto add = [&](const Merged& step) {
      items.push_back(step.graph);
      cost += step.cost;
    };
    const auto is_option = [](const Node& node) { return std::ranges::any_of(node.ways(), &Node::is_bare); };
    for (const auto& [olds, news, is_pair] : aligned(a, b, true)) {
      if (is_pair) {
        add(merge(series(olds), series(news)));
      } else if (olds.empty() && std::ranges::all_of(news, is_option)) {
        // The bypass of an option that only one version has is the plain track of the other.
        for (const Node& option : news) add(merge(Node(), option));
      } else if (news.empty() && std::ranges::all_of(olds, is_option)) {
        for (const Node& option : olds) add(merge(option, Node()));
      } else {
        add(replaced(series(olds), series(news)));
      }
    }
    return {series(std::move(items)), cost};
  }

  struct Ways {
    std::vector<Node> ways;
    std::size_t cost = 0;

    void add(const Merged& way) {
      ways.push_back(way.graph);
      cost += way.cost;
    }
    void add(const Node& way, Marks marks) { add({marked(way, marks), cost_of_marking(way)}); }
  };

  Merged as_ordered_choice(Nodes a, Nodes b) {
    Ways result;
    for (const auto& [olds, news, is_pair] : aligned(a, b, false)) {
      if (is_pair) {
        result.add(merge(olds[0], news[0]));
        continue;
      }
      for (const Node& way : olds) result.add(way, removed_marks);
      for (const Node& way : news) result.add(way, added_marks);
    }
    return {choice(std::move(result.ways)), result.cost};
  }

  /// For each new way, its old partner: an equal way if there is one, else the one that saves most marks.
  std::vector<const Node*> partners(Nodes a, Nodes b) {
    std::unordered_multimap<Node, const Node*, NodeHash> unmatched;
    for (const Node& way : a) unmatched.emplace(way, &way);
    std::vector<const Node*> partner(b.size());
    std::vector<std::size_t> single;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const auto equal = unmatched.find(b[j]);
      if (equal == unmatched.end()) single.push_back(j);
      if (equal != unmatched.end()) partner[j] = unmatched.extract(equal).mapped();
    }
    if (unmatched.size() * single.size() > most_unordered_pairs) return partner;
    std::vector<std::tuple<std::ptrdiff_t, std::size_t, const Node*>> offers;
    for (const auto& [way, old_way] : unmatched) {
      for (const std::size_t j : single) {
        const auto pair = paired({old_way, 1}, b.subspan(j, 1));
        const std::size_t apart = cost_of_marking(way) + cost_of_marking(b[j]);
        if (pair && pair->cost < apart)
          offers.emplace_back(-static_cast<std::ptrdiff_t>(apart - pair->cost), j, old_way);
      }
    }
    std::sort(offers.begin(), offers.end());
    std::set<const Node*> taken;
    for (const auto& [loss, j, old_way] : offers) {
      if (partner[j] == nullptr && taken.insert(old_way).second) partner[j] = old_way;
    }
    return partner;
  }

  /// The ways keep their new order, and a removed one follows the way that it used to follow.
  Merged as_free_choice(Nodes a, Nodes b) {
    const std::vector<const Node*> partner = partners(a, b);
    const std::set<const Node*> kept(partner.begin(), partner.end());
    Ways result;
    const auto add_removed_from = [&](const Node* way) {
      for (; way != a.data() + a.size() && !kept.contains(way); ++way) result.add(*way, removed_marks);
    };
    add_removed_from(a.data());
    for (std::size_t j = 0; j < b.size(); ++j) {
      if (partner[j] == nullptr) {
        result.add(b[j], added_marks);
      } else {
        result.add(merge(*partner[j], b[j]));
        add_removed_from(partner[j] + 1);
      }
    }
    return {choice(std::move(result.ways)), result.cost};
  }

  Order order_;
  int pairs_left_ = most_pairs;
  std::map<std::pair<std::size_t, std::size_t>, Known> known_;
  std::unordered_map<Node, std::uint64_t, NodeHash> labels_;
};

}  // namespace

Merged merge(const Node& old_graph, const Node& new_graph, Order order) {
  return Merger(order).merge(old_graph, new_graph);
}

Node with_plain_parts_simplified(const Node& merged, Order order) {
  const auto is_plain = [](const Node& region) {
    bool plain = true;
    for_each_node(region, [&](const Node& node) {
      plain &= node.marks() == Marks() && !(node.is<Loop>() && node.as<Loop>()->former_count);
    });
    return plain;
  };
  if (is_plain(merged)) return simplify(merged, order);
  if (merged.marks() != Marks()) return merged;
  const bool has_runs = merged.is<Series>() || merged.is<Choice>();
  std::vector<Node> parts;
  for (Nodes rest = merged.parts(); !rest.empty();) {
    const auto end = has_runs ? std::ranges::find_if_not(rest, is_plain) : rest.begin();
    const Nodes run(rest.begin(), std::max(end, rest.begin() + 1));
    parts.push_back(with_plain_parts_simplified(
        run.size() == 1 ? run[0] : Node(merged.kind(), {run.begin(), run.end()}, merged.span()), order));
    rest = rest.subspan(run.size());
  }
  return merged.with_parts(std::move(parts));
}

Node marked(const Node& node, Marks marks) {
  std::vector<Node> parts;
  for (const Node& part : node.parts()) parts.push_back(marked(part, marks));
  return {node.kind(), std::move(parts), node.span(), marks};
}

}  // namespace ebnf2svg
