#include "analysis/compare/alignment.h"

#include <algorithm>
#include <limits>
#include <unordered_map>

namespace ebnf2svg {
namespace {

using Run = std::span<const Node>;

constexpr std::size_t most_cells = 10'000;
/// How many neighbours may be paired with one region, as when a phrase is made optional.
constexpr std::size_t longest_paired_run = 24;

class Aligner {
 public:
  Aligner(const GapCost& gap_cost, const PairCost& pair_cost) : gap_cost_(gap_cost), pair_cost_(pair_cost) {}

  void add(Run olds, Run news, int cuts_left) {
    if (olds.empty() || news.empty()) return add_step({olds, news});
    if (olds.size() * news.size() <= most_cells) return add_cheapest(olds, news);
    const auto head = static_cast<std::size_t>(std::ranges::mismatch(olds, news).in1 - olds.begin());
    for (std::size_t i = 0; i < head; ++i) add_step({olds.subspan(i, 1), news.subspan(i, 1), true});
    if (head > 0) return add(olds.subspan(head), news.subspan(head), cuts_left);
    const auto anchor = cuts_left > 0 ? shared_node(olds, news) : std::nullopt;
    if (!anchor) return add_step({olds, news});
    add(olds.first(anchor->first), news.first(anchor->second), cuts_left - 1);
    add(olds.subspan(anchor->first), news.subspan(anchor->second), cuts_left - 1);
  }

  std::vector<AlignedStep> steps() && { return std::move(steps_); }

 private:
  /// The places of an equal node in both runs, as near their middles as possible.
  static std::optional<std::pair<std::size_t, std::size_t>> shared_node(Run olds, Run news) {
    const auto off_centre = [](std::size_t i, Run run) {
      return std::max(i, run.size() / 2) - std::min(i, run.size() / 2);
    };
    std::unordered_map<Node, std::size_t, NodeHash> places;
    for (std::size_t j = 0; j < news.size(); ++j) {
      std::size_t& place = places.try_emplace(news[j], j).first->second;
      if (off_centre(j, news) < off_centre(place, news)) place = j;
    }
    std::optional<std::pair<std::size_t, std::size_t>> best;
    const auto distance = [&](std::pair<std::size_t, std::size_t> at) {
      return off_centre(at.first, olds) + off_centre(at.second, news);
    };
    for (std::size_t i = 0; i < olds.size(); ++i) {
      const auto place = places.find(olds[i]);
      if (place != places.end() && (!best || distance({i, place->second}) < distance(*best))) best = {i, place->second};
    }
    return best;
  }

  /// Neighbouring gaps become one.
  void add_step(AlignedStep step) {
    if (step.olds.empty() && step.news.empty()) return;
    if (step.is_pair || steps_.empty() || steps_.back().is_pair) return steps_.push_back(step);
    AlignedStep& gap = steps_.back();
    gap.olds = {gap.olds.data(), gap.olds.size() + step.olds.size()};
    gap.news = {gap.news.data(), gap.news.size() + step.news.size()};
  }

  void add_cheapest(Run olds, Run news) {
    struct Cell {
      std::size_t cost = std::numeric_limits<std::size_t>::max();
      std::size_t olds = 0, news = 0;  ///< How many of each the first step from here takes.
    };
    std::vector<Cell> table((olds.size() + 1) * (news.size() + 1));
    const auto cell = [&](std::size_t i, std::size_t j) -> Cell& { return table[i * (news.size() + 1) + j]; };
    table.back().cost = 0;
    for (std::size_t place = table.size() - 1; place-- > 0;) {
      const std::size_t i = place / (news.size() + 1);
      const std::size_t j = place % (news.size() + 1);
      const auto offer = [&](std::size_t m, std::size_t n) {
        if (i + m > olds.size() || j + n > news.size() || cell(i + m, j + n).cost >= cell(i, j).cost) return;
        const auto cost = m > 0 && n > 0 ? pair_cost_(olds.subspan(i, m), news.subspan(j, n))
                                         : gap_cost_(m > 0 ? olds[i] : news[j]) + 1;
        if (cost && *cost + cell(i + m, j + n).cost < cell(i, j).cost)
          cell(i, j) = {*cost + cell(i + m, j + n).cost, m, n};
      };
      offer(1, 1);
      offer(1, 0);
      offer(0, 1);
      if (i == olds.size() || j == news.size()) continue;
      for (std::size_t m = 2; m <= std::min(news[j].boxes() + 1, longest_paired_run) && !news[j].is_box(); ++m)
        offer(m, 1);
      for (std::size_t n = 2; n <= std::min(olds[i].boxes() + 1, longest_paired_run) && !olds[i].is_box(); ++n)
        offer(1, n);
    }
    for (std::size_t i = 0, j = 0; i < olds.size() || j < news.size();) {
      const Cell step = cell(i, j);
      add_step({olds.subspan(i, step.olds), news.subspan(j, step.news), step.olds > 0 && step.news > 0});
      i += step.olds;
      j += step.news;
    }
  }

  const GapCost& gap_cost_;
  const PairCost& pair_cost_;
  std::vector<AlignedStep> steps_;
};

}  // namespace

std::vector<AlignedStep> align(Run olds, Run news, const GapCost& gap_cost, const PairCost& pair_cost) {
  constexpr int most_nested_cuts = 32;
  Aligner aligner(gap_cost, pair_cost);
  aligner.add(olds, news, most_nested_cuts);
  return std::move(aligner).steps();
}

}  // namespace ebnf2svg
