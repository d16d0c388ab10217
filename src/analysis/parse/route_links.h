#pragma once

#include <functional>
#include <set>
#include <utility>
#include <vector>

namespace ebnf2svg {

/// A word that was matched in a run of its own.
struct WordOnRoute {
  int automaton = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Why each item of a run is there. Those that lead to the goal are on some route through the whole text.
class RouteLinks {
 public:
  /// Up to two items, and a word; -1 for none.
  struct Causes {
    int first = -1;
    int second = -1;
    int word = -1;
  };

  /// The number that the next new item gets.
  int size() const { return static_cast<int>(items_.size()); }
  /// How many calls would take as much memory.
  std::size_t weight() const { return links_.size() / 2; }

  void add(int item, int point, Causes causes);
  int add_word(WordOnRoute word);
  void set_goal(int item) { goal_ = item; }

  std::set<int> points_before_goal(const std::function<std::set<int>(const WordOnRoute&)>& points_in) const;

 private:
  struct Link {
    Causes causes;
    int earlier = -1;
  };

  std::vector<std::pair<int, int>> items_;  ///< Each one's point and last link.
  std::vector<Link> links_;
  std::vector<WordOnRoute> words_;
  int goal_ = -1;
};

}  // namespace ebnf2svg
