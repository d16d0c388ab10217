#include "analysis/parse/first_match.h"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "flow/patterns.h"
#include "grammar/limits.h"
#include "grammar/print.h"

namespace ebnf2svg {
namespace {

using MatchEnd = std::optional<std::size_t>;

/// A region of a rule, ready to be run.
struct PegRegion {
  Node node;
  std::vector<PegRegion> parts;  ///< Of a look-ahead, what it looks for.
  std::optional<Leaf> leaf;
  const Rule* callee = nullptr;
  std::optional<LookAhead> ahead;
  const Rule* rule = nullptr;
  int figure_leaf = -1;
};

class FirstMatcher {
 public:
  FirstMatcher(const Automata& automata, TextScanner& scanner, bool wants_route)
      : flows_(automata.flows()), options_(automata.options()), scanner_(scanner), wants_route_(wants_route) {
    for (const Rule& rule : flows_.grammar().rules) {
      if (is_skipped(rule)) skipped_.push_back(&rule);
      for_each_expression(rule.body, [&](const Expression& part) {
        if (const auto* ahead = part.as<LookAhead>())
          look_aheads_.emplace(look_ahead_text(*ahead, part.parts[0], rule.notation), &part);
      });
    }
  }

  Recognition run(const Rule& start) && {
    const MatchEnd end = call(start, 0, options_.by_characters);
    const std::size_t last = end ? gap_end(*end, options_.by_characters) : 0;
    verdict_.accepted = end && last == scanner_.text().size();
    if (end && !verdict_.accepted) expect(last, std::string(end_of_text));
    std::vector<bool> seen(saved_.size());
    for (std::vector<Mark> pending = verdict_.accepted ? trail_ : std::vector<Mark>(); !pending.empty();) {
      const auto [region, saved] = pending.back();
      pending.pop_back();
      if (region != nullptr) verdict_.travelled[region->rule].insert(region->figure_leaf);
      if (region != nullptr || seen[saved]) continue;
      seen[saved] = true;
      pending.insert(pending.end(), saved_[saved].begin(), saved_[saved].end());
    }
    return std::move(verdict_);
  }

 private:
  /// A leaf that was passed, or else the saved trail of a call.
  using Mark = std::pair<const PegRegion*, std::size_t>;

  struct Memo {
    MatchEnd end;
    std::size_t trail = 0;
    bool is_open = true;
    bool starts_with_itself = false;
  };

  struct Compiled {
    PegRegion root;
    /// By position. What is found inside a look-ahead adds nothing to what is expected, so it is kept apart.
    std::unordered_map<std::size_t, Memo> memos;
  };

  PegRegion compiled(const Node& node, const Rule& rule, bool is_in_word, int& leaves) const {
    PegRegion region{.node = node, .rule = &rule, .figure_leaf = node.parts().empty() ? leaves++ : -1};
    for (const Node& part : node.parts()) region.parts.push_back(compiled(part, rule, is_in_word, leaves));
    if (!node.is_box()) return region;
    if (const auto found = is_test(node, TestKind::Condition) ? look_aheads_.find(label_of(node)) : look_aheads_.end();
        found != look_aheads_.end()) {
      int unseen = 0;
      region.ahead = *found->second->as<LookAhead>();
      region.parts.push_back(
          compiled(flows_.as_written({.body = found->second->parts[0], .span = rule.span, .notation = rule.notation}),
                   rule, is_in_word, unseen));
    } else if (is_name_box(node)) {
      region.callee = flows_.find(label_of(node));
    }
    if (region.callee == nullptr && !region.ahead) region.leaf = leaf_for(node, !is_in_word && !options_.open_ended);
    if (region.leaf && options_.open_ended && region.leaf->is_name() && !options_.open_ended->contains(label_of(node)))
      region.leaf->guess = Guess::Nothing;
    return region;
  }

  void expect(std::size_t at, const std::string& what) {
    if (looking_ahead_ > 0 || at < verdict_.offset) return;
    if (at > std::exchange(verdict_.offset, at)) verdict_.expected.clear();
    if (std::ranges::count(verdict_.expected, what) == 0) verdict_.expected.push_back(what);
  }

  MatchEnd unseen(const PegRegion& region, std::size_t at, bool is_in_word) {
    const std::size_t marks = trail_.size();
    ++looking_ahead_;
    const MatchEnd end = match(region, at, is_in_word);
    --looking_ahead_;
    trail_.resize(marks);
    return end;
  }

  std::size_t gap_end(std::size_t at, bool is_in_word) {
    if (is_in_word) return at;
    at = scanner_.after_space(at).value_or(at);
    ++looking_ahead_;
    for (std::size_t before = std::string_view::npos; before != at;) {
      before = at;
      for (const Rule* rule : skipped_) at = call(*rule, at, true).value_or(at);
    }
    --looking_ahead_;
    return at;
  }

  MatchEnd call(const Rule& rule, std::size_t at, bool is_in_word) {
    if (!is_in_word && options_.words.contains(rule.name)) return call(rule, gap_end(at, false), true);
    const auto [entry, is_new] = rules_.try_emplace({&rule, is_in_word});
    if (int leaves = 0; is_new) entry->second.root = compiled(options_.graph_of(rule), rule, is_in_word, leaves);
    const auto [known, is_first] = entry->second.memos.try_emplace(2 * at + (looking_ahead_ > 0 ? 1 : 0));
    Memo& memo = known->second;
    memo.starts_with_itself |= memo.is_open && !is_first;
    if (is_first) grow(memo, entry->second.root, at, is_in_word);
    const Memo result = memo;
    // It may rest on a rule that is still growing.
    if (is_first && !growing_.empty() && growing_.back() == at)
      entry->second.memos.erase(2 * at + (looking_ahead_ > 0 ? 1 : 0));
    if (result.starts_with_itself && !is_first && result.is_open && (growing_.empty() || growing_.back() != at))
      growing_.push_back(at);
    if (result.end && wants_route_) trail_.emplace_back(nullptr, result.trail);
    return result.end;
  }

  void grow(Memo& memo, const PegRegion& root, std::size_t at, bool is_in_word) {
    const std::size_t outer = growing_.size();
    for (const std::size_t marks = trail_.size(); memo.is_open; trail_.resize(marks)) {
      const bool was_cut = is_cut_;
      const MatchEnd end = match(root, at, is_in_word);
      if (traits_of(root.rule->notation).has_local_cut) is_cut_ = was_cut;
      const bool is_longer = end && (!memo.end || *end > *memo.end);
      memo.is_open = is_longer && memo.starts_with_itself;
      if (!is_longer) continue;
      memo.end = end;
      memo.trail = saved_.size();
      if (wants_route_) saved_.emplace_back(trail_.begin() + static_cast<std::ptrdiff_t>(marks), trail_.end());
    }
    if (memo.starts_with_itself) growing_.resize(outer);
  }

  MatchEnd match(const PegRegion& region, std::size_t at, bool is_in_word) {
    scanner_.take_step(at);
    if (++depth_ > limits::parser_depth)
      throw ParseLimit(at, "the text nests past the limit of 5,000 levels of a PEG's rules and their parts");
    const std::size_t marks = trail_.size();
    const MatchEnd end = region.node.is_box() ? match_box(region, at, is_in_word) : match_parts(region, at, is_in_word);
    if (!end) trail_.resize(marks);
    if (end && wants_route_ && region.figure_leaf >= 0) trail_.emplace_back(&region, 0);
    --depth_;
    return end;
  }

  MatchEnd match_box(const PegRegion& region, std::size_t at, bool is_in_word) {
    if (region.callee != nullptr) return call(*region.callee, at, is_in_word);
    if (region.ahead) {
      const bool holds = unseen(region.parts[0], at, is_in_word).has_value() != region.ahead->is_negative;
      if (!holds) expect(gap_end(at, is_in_word), label_of(region.node));
      return holds ? MatchEnd(at) : std::nullopt;
    }
    const Leaf& leaf = *region.leaf;
    if (leaf.kind == Leaf::Kind::Condition && label_of(leaf.box) == cut_text) {
      is_cut_ = true;
      return at;
    }
    const std::size_t start = leaf.kind == Leaf::Kind::StartOfText ? at : gap_end(at, is_in_word);
    const MatchEnd end = scanner_.match(leaf, start, is_in_word || !scanner_.table().has_lexer);
    if (!end && looking_ahead_ == 0 && start >= verdict_.offset) expect(start, leaf.shown());
    return end;
  }

  MatchEnd match_parts(const PegRegion& region, std::size_t at, bool is_in_word) {
    if (region.node.is<Loop>()) return match_loop(region, at, is_in_word);
    if (region.node.is<Exclusion>())
      return unseen(region.parts[1], at, is_in_word) ? std::nullopt : match(region.parts[0], at, is_in_word);
    MatchEnd end = at;
    if (region.node.is<Series>()) {
      for (const PegRegion& part : region.parts) end = end ? match(part, *end, is_in_word) : end;
      return end;
    }
    const bool was_cut = std::exchange(is_cut_, false);
    for (const PegRegion& way : region.parts) {
      end = match(way, at, is_in_word);
      if (end || is_cut_) break;
    }
    is_cut_ = was_cut;
    return end;
  }

  MatchEnd match_loop(const PegRegion& region, std::size_t at, bool is_in_word) {
    const Count& count = region.node.as<Loop>()->count;
    MatchEnd end = match(region.parts[0], at, is_in_word);
    std::int64_t rounds = 1;
    for (; end && rounds != count.most; ++rounds) {
      const std::size_t marks = trail_.size();
      const MatchEnd separated = match(region.parts[1], *end, is_in_word);
      const MatchEnd next = separated ? match(region.parts[0], *separated, is_in_word) : separated;
      if (!next) trail_.resize(marks);
      if (next == end) return end;
      if (!next) break;
      end = next;
    }
    return rounds >= count.least ? end : std::nullopt;
  }

  const FlowGrammar& flows_;
  const AutomataOptions& options_;
  TextScanner& scanner_;
  bool wants_route_;
  std::vector<const Rule*> skipped_;
  std::map<std::string, const Expression*> look_aheads_;
  std::map<std::pair<const Rule*, bool>, Compiled> rules_;
  std::vector<std::size_t> growing_;  ///< The positions at which a rule has met itself.
  std::vector<Mark> trail_;
  std::vector<std::vector<Mark>> saved_;
  Recognition verdict_;

  int depth_ = 0;
  int looking_ahead_ = 0;
  bool is_cut_ = false;
};

}  // namespace

Recognition match_first(const Automata& automata, const Rule& start, TextScanner& scanner, bool wants_route) {
  return FirstMatcher(automata, scanner, wants_route).run(start);
}

}  // namespace ebnf2svg
