#include "analysis/parse/route_links.h"

namespace ebnf2svg {

void RouteLinks::add(int item, int point, Causes causes) {
  if (item == size()) items_.emplace_back(point, -1);
  int& last = items_[item].second;
  links_.push_back({causes, std::exchange(last, static_cast<int>(links_.size()))});
}

int RouteLinks::add_word(WordOnRoute word) {
  words_.push_back(word);
  return static_cast<int>(words_.size()) - 1;
}

std::set<int> RouteLinks::points_before_goal(const std::function<std::set<int>(const WordOnRoute&)>& points_in) const {
  std::set<int> points;
  std::vector<bool> seen(items_.size());
  for (std::vector<int> pending{goal_}; !pending.empty();) {
    const int item = pending.back();
    pending.pop_back();
    if (item < 0 || seen[item]) continue;
    seen[item] = true;
    const auto [point, last] = items_[item];
    points.insert(point);
    for (int link = last; link >= 0; link = links_[link].earlier) {
      const Causes& causes = links_[link].causes;
      pending.insert(pending.end(), {causes.first, causes.second});
      if (causes.word >= 0) points.merge(points_in(words_[causes.word]));
    }
  }
  return points;
}

}  // namespace ebnf2svg
