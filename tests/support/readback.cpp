#include "tests/support/readback.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "engine/engine.h"
#include "grammar/text.h"
#include "tests/support/clearance.h"

namespace ebnf2svg::testing {
namespace {

using Place = std::pair<long, long>;
using Heading = std::pair<int, int>;
using Pose = std::pair<Place, Heading>;

struct Move {
  Pose from;
  Pose to;
  const Box* box = nullptr;

  int turn() const { return from.second.first * to.second.second - from.second.second * to.second.first; }
};

Place place_of(Point point) {
  return {std::lround(point.x * 20), std::lround(point.y * 20)};
}
Pose about_face(const Pose& pose) {
  return {pose.first, {-pose.second.first, -pose.second.second}};
}

Heading heading_between(Place a, Place b) {
  return {static_cast<int>(std::clamp(b.first - a.first, -1L, 1L)),
          static_cast<int>(std::clamp(b.second - a.second, -1L, 1L))};
}

class Reader {
 public:
  explicit Reader(const Figure& figure) : figure_(figure) {
    for (const Segment& segment : segments_of(figure))
      junctions_.insert({place_of(segment.from), place_of(segment.to)});
    for (const Segment& segment : segments_of(figure)) add_segment(segment);
    for (const Box& box : figure.main.boxes) add_box(box);
    std::stable_sort(moves_.begin(), moves_.end(), [](const Move& a, const Move& b) { return a.turn() < b.turn(); });
    for (const Move& move : moves_) leaving_.emplace(move.from, &move);
  }

  Readback read(bool allows_dead_ends) && {
    std::map<Heading, std::set<Pose>> loose;
    for (const Move& move : moves_) {
      if (!leaving_.contains(move.to)) loose[move.to.second].insert(move.to);
    }
    const bool two_ends = loose.size() == 2 && loose[{1, 0}].size() == 1 && loose[{-1, 0}].size() == 1;
    if (!two_ends && !allows_dead_ends) return {.faults = "not just one entry and one exit\n"};
    const Pose entry = about_face(*loose[{-1, 0}].begin());
    const Pose exit = *loose[{1, 0}].rbegin();
    const std::set<Pose> ahead = reach(entry);
    const std::set<Pose> behind = reach(about_face(exit));
    const auto travelled = [&](const Pose& from, const Pose& to) {
      return ahead.contains(from) && behind.contains(about_face(to));
    };

    std::map<Pose, int> states{{entry, 0}, {exit, 1}};
    const auto state = [&](const Pose& pose) {
      return states.contains(pose) ? states[pose] : states[pose] = result_.machine.add_state();
    };
    for (const Move& move : moves_) {
      const bool forwards = travelled(move.from, move.to);
      if (forwards == travelled(about_face(move.to), about_face(move.from)))
        result_.faults += "track is travelled both ways, or not at all\n";
      if (!forwards) continue;
      for (const std::string& label : labels_of(move))
        result_.machine.add_move(state(move.from), label, state(move.to));
      travelled_.push_back(&move);
    }
    for (const Arrow& arrow : figure_.main.arrows) check_arrow(arrow);
    result_.faults += clearance_faults(figure_);
    return std::move(result_);
  }

 private:
  void add_move(const Pose& from, const Pose& to, const Box* box = nullptr) {
    moves_.push_back({from, to, box});
    moves_.push_back({about_face(to), about_face(from), box});
  }

  void add_segment(const Segment& segment) {
    const auto [a, b] = std::pair(place_of(segment.from), place_of(segment.to));
    const auto [dx, dy] = heading_between(a, b);
    if (segment.turn != Turn::None) {
      const bool level_first = (dx * dy > 0) == (segment.turn == Turn::Clockwise);
      return add_move({a, level_first ? Heading(dx, 0) : Heading(0, dy)},
                      {b, level_first ? Heading(0, dy) : Heading(dx, 0)});
    }
    Place from = std::min(a, b);
    for (auto next = junctions_.upper_bound(from); from != std::max(a, b); ++next) {
      const Heading heading = heading_between(from, *next);
      if (heading == Heading(std::abs(dx), std::abs(dy)))
        add_move({std::exchange(from, *next), heading}, {*next, heading});
    }
  }

  void add_box(const Box& box) {
    const auto [x, y, width, height] = box.rect;
    int ways = 0;
    for (const auto& [a, b] : {std::pair{place_of({x, y + height / 2}), place_of({x + width, y + height / 2})},
                               {place_of({x + width / 2, y}), place_of({x + width / 2, y + height})}}) {
      if (!junctions_.contains(a) || !junctions_.contains(b)) continue;
      add_move({a, heading_between(a, b)}, {b, heading_between(a, b)}, &box);
      ++ways;
    }
    if (ways != 1) result_.faults += "track does not meet two opposite sides of " + text_in(box) + "\n";
  }

  static Words labels_of(const Move& move) {
    if (move.box == nullptr) return {""};
    Words labels;
    for (const Text& text : move.box->texts) {
      if (text.role != TextRole::Guard) labels.push_back(text_in({.texts = {text}}));
    }
    return labels;
  }

  std::set<Pose> reach(const Pose& start) const {
    std::set<Pose> seen{start};
    for (std::vector pending{start}; !pending.empty();) {
      auto [move, end] = leaving_.equal_range(pending.back());
      for (pending.pop_back(); move != end; ++move) {
        if (seen.insert(move->second->to).second) pending.push_back(move->second->to);
      }
    }
    return seen;
  }

  void check_arrow(const Arrow& arrow) {
    const Place tip = place_of(arrow.points[1]);
    const Heading heading = heading_between(
        place_of({(arrow.points[0].x + arrow.points[2].x) / 2, (arrow.points[0].y + arrow.points[2].y) / 2}), tip);
    const auto carries = [&](const Move* move) {
      const bool passes_tip = move->to.first == tip || (heading_between(move->from.first, tip) == heading &&
                                                        heading_between(tip, move->to.first) == heading);
      return move->to.second == heading && passes_tip;
    };
    if (std::ranges::none_of(travelled_, carries))
      result_.faults += "an arrow is off the track or against the traffic\n";
  }

  const Figure& figure_;
  std::set<Place> junctions_;
  std::vector<Move> moves_;
  std::multimap<Pose, const Move*> leaving_;
  std::vector<const Move*> travelled_;
  Readback result_;
};

/// Appends the labelled moves that lie ahead of `state`, in order.
void look_ahead(const Machine& machine, int state, std::set<int>& seen, std::vector<std::pair<std::string, int>>& met) {
  if (!seen.insert(state).second) return;
  if (state == 1) met.emplace_back("exit", 1);
  for (const auto& [label, to] : machine.moves[state]) {
    if (label.empty()) {
      look_ahead(machine, to, seen, met);
    } else {
      met.emplace_back(label, to);
    }
  }
}

}  // namespace

Readback read_back(const Figure& figure, bool allows_dead_ends) {
  return Reader(figure).read(allows_dead_ends);
}

std::string Readback::ahead_of(const Words& sentence) const {
  int state = 0;
  for (std::size_t i = 0;; ++i) {
    std::set<int> seen;
    std::vector<std::pair<std::string, int>> met;
    look_ahead(machine, state, seen, met);
    Words labels;
    for (const auto& [label, to] : met) labels.push_back(label);
    if (i == sentence.size()) return joined(labels, " ");
    state = met.at(std::ranges::find(labels, sentence[i]) - labels.begin()).second;
  }
}

std::size_t rail_count(const Figure& figure) {
  std::set<double> rails;
  for (const auto& [from, to, turn] : segments_of(figure)) {
    if (from.x == to.x) rails.insert(from.x);
  }
  return rails.size();
}

}  // namespace ebnf2svg::testing
