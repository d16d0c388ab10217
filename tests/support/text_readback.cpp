#include "tests/support/text_readback.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "grammar/text.h"

namespace ebnf2svg::testing {
namespace {

using TextPlace = std::pair<int, int>;

/// A side is its place in "NESW".
constexpr std::array<TextPlace, 4> side_steps{{{-1, 0}, {0, 1}, {1, 0}, {0, -1}}};
constexpr int east_side = 1;
constexpr int south_side = 2;

TextPlace beside(TextPlace place, int side) {
  return {place.first + side_steps.at(side).first, place.second + side_steps.at(side).second};
}

bool is_among(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}

std::string_view sides_of(char32_t c) {
  // Unicode keeps the light and heavy forms of each shape together.
  constexpr std::array<std::pair<char32_t, std::string_view>, 9> blocks{{{U'┏', "ES"},
                                                                         {U'┓', "SW"},
                                                                         {U'┗', "NE"},
                                                                         {U'┛', "NW"},
                                                                         {U'┣', "NES"},
                                                                         {U'┫', "NSW"},
                                                                         {U'┳', "ESW"},
                                                                         {U'┻', "NEW"},
                                                                         {U'╋', "NESW"}}};
  constexpr std::array<std::pair<std::u32string_view, std::string_view>, 9> others{{{U"─━┄-=~<>", "EW"},
                                                                                    {U"│┃┆↑↓|#!^v", "NS"},
                                                                                    {U"╭", "ES"},
                                                                                    {U"╮", "SW"},
                                                                                    {U"╰", "NE"},
                                                                                    {U"╯", "NW"},
                                                                                    {U".", "ESW"},
                                                                                    {U"'", "NEW"},
                                                                                    {U"+", "NESW"}}};
  for (const auto& [last, sides] : blocks) {
    if (c >= U'┌' && c <= last) return sides;
  }
  for (const auto& [set, sides] : others) {
    if (is_among(c, set)) return sides;
  }
  return "";
}

class TextReader {
 public:
  TextReader(const std::string& figure, char skipped) : skipped_(skipped) {
    for (const std::string_view line : split(figure, '\n')) {
      std::u32string& row = rows_.emplace_back();
      for (std::size_t at = 0; at < line.size();) row += next_character(line, at);
      find_boxes(static_cast<int>(rows_.size()) - 1);
    }
    join_wrapped_lines();
    for (int row = 0; row < std::ssize(rows_); ++row) {
      for (int column = 0; column < std::ssize(rows_[row]); ++column) visit({row, column});
    }
    settle_directions();
  }

  TextReadback result() && {
    std::map<TextPlace, int> states;
    for (const auto& [place, ends] : junctions_) {
      const bool is_loose = ends.size() == 1;
      states[place] = is_loose ? (glyph(place) == '>' ? 1 : 0) : result_.machine.add_state();
      loose_ends_ += is_loose ? 1 : 0;
    }
    if (loose_ends_ != 2) result_.faults += "there are not two loose ends\n";
    for (Run& run : runs_) {
      if (run.direction == 0) fault(run.ends[0], "the direction is in doubt");
      if (run.is_skipped) continue;
      if (run.direction < 0) std::ranges::reverse(run.labels);
      int state = states[run.ends[run.direction < 0 ? 1 : 0]];
      for (const std::string& label : run.labels) {
        const int next = result_.machine.add_state();
        result_.machine.add_move(std::exchange(state, next), label, next);
      }
      result_.machine.add_move(state, "", states[run.ends[run.direction < 0 ? 0 : 1]]);
    }
    return std::move(result_);
  }

 private:
  struct TextBox {
    TextPlace first, last;
    std::string label;
    char sign = 0;
  };

  /// From one junction to the next, as it was first followed.
  struct Run {
    std::array<TextPlace, 2> ends;
    std::vector<std::string> labels;
    int direction = 0;  ///< 1 for that way, and -1 for the other.
    bool is_skipped = false;
  };

  char32_t glyph(TextPlace place) const {
    const auto [row, column] = place;
    return row >= 0 && row < std::ssize(rows_) && column >= 0 && column < std::ssize(rows_[row]) ? rows_[row][column]
                                                                                                 : U' ';
  }

  void fault(TextPlace place, const std::string& what) {
    result_.faults += fmt::format("{}:{}: {}\n", place.first + 1, place.second + 1, what);
  }

  void find_boxes(int row) {
    const std::u32string& line = rows_[row];
    for (std::size_t at = line.find_first_of(U"(["); at != std::u32string::npos;
         at = line.find_first_of(U"([", at + 1)) {
      const std::size_t label = line.find(' ', at) + 1;
      const std::size_t close = line.find(line[at] == '(' ? U" )" : U" ]", label + 1) + 1;
      if (label == 0 || close == 0) return fault({row, at}, "a box is not closed");
      TextBox box{{row, at}, {row, close}, "", label == at + 3 ? static_cast<char>(line[at + 1]) : '\0'};
      for (std::size_t i = label; i < close; ++i) box.label += line[i] == ' ' ? "" : to_utf8(line[i]);
      for (; at <= close; ++at) box_at_[{row, at}] = boxes_.size();
      --at;
      boxes_.push_back(box);
    }
  }

  bool is_level(const TextBox& box) const {
    return contains(sides_of(glyph(beside(box.first, 3))), "E") &&
           contains(sides_of(glyph(beside(box.last, east_side))), "W");
  }

  /// The lines of a long label stand one under another, and only one has track.
  void join_wrapped_lines() {
    const auto line_at = [&](const TextBox& box, int offset) -> const TextBox* {
      const auto found = box_at_.find({box.first.first + offset, box.first.second});
      const TextBox* line = found == box_at_.end() ? nullptr : &boxes_[found->second];
      return line != nullptr && !is_level(*line) && line->first.second == box.first.second &&
                     line->last.second == box.last.second
                 ? line
                 : nullptr;
    };
    for (TextBox& box : boxes_) {
      if (!is_level(box)) continue;
      for (const int step : {-1, 1}) {
        for (int offset = step; line_at(box, offset) != nullptr; offset += step) {
          const TextBox* line = line_at(box, offset);
          box.label = step < 0 ? line->label + box.label : box.label + line->label;
          further_lines_.insert(line);
        }
      }
    }
  }

  bool offers(TextPlace place, int side) const {
    const auto found = box_at_.find(place);
    if (found == box_at_.end()) return is_one_of("NESW"[side], sides_of(glyph(place)));
    const TextBox& box = boxes_[found->second];
    return !further_lines_.contains(&box) && is_level(box) == (side % 2 == 1);
  }

  std::vector<int> links_of(TextPlace place) const {
    std::vector<int> links;
    for (int side = 0; side < 4; ++side) {
      if (offers(place, side) && offers(beside(place, side), side ^ 2)) links.push_back(side);
    }
    return links;
  }

  void visit(TextPlace place) {
    if (glyph(place) == ' ' || box_at_.contains(place)) return;
    const std::vector<int> links = links_of(place);
    const bool may_have_fewer = is_among(glyph(place), U"+.'") || links.size() == 1;
    if (links.empty() || (links.size() != sides_of(glyph(place)).size() && !may_have_fewer))
      fault(place, "this is not joined up");
    for (const int side : links.size() == 2 ? std::vector<int>() : links) {
      if (!followed_.contains({place, side})) follow(place, side);
    }
  }

  void note_direction(Run& run, TextPlace place, int heading, int shown) {
    const int direction = heading == shown ? 1 : -1;
    if (run.direction == -direction) fault(place, "this contradicts the direction of its track");
    run.direction = direction;
  }

  void read_cell(Run& run, TextPlace place, int heading) {
    if (const auto found = box_at_.find(place); found != box_at_.end()) {
      const TextBox& box = boxes_[found->second];
      if (is_level(box) && place != box.first) return;
      const int level_heading = glyph(beside(box.last, east_side)) == '<' ? 3 : east_side;
      note_direction(run, place, heading, is_level(box) ? level_heading : south_side);
      run.labels.push_back(box.label);
      run.is_skipped |= skipped_ != 0 && box.sign == skipped_;
      return;
    }
    const std::size_t arrow = std::u32string_view(U"^>v<↑ ↓").find(glyph(place));
    if (arrow != std::u32string_view::npos) note_direction(run, place, heading, static_cast<int>(arrow % 4));
    run.is_skipped |= skipped_ != 0 && is_among(glyph(place), skipped_ == '-' ? U"┄┆~!" : U"━┃=#");
  }

  void follow(TextPlace start, int heading) {
    Run run{.ends = {start, start}};
    if (links_of(start).size() == 1) note_direction(run, start, heading, east_side);
    TextPlace place = beside(start, heading);
    for (; links_of(place).size() == 2; place = beside(place, heading)) {
      const std::vector<int> links = links_of(place);
      heading = links[links[0] == (heading ^ 2) ? 1 : 0];
      read_cell(run, place, heading);
    }
    if (links_of(place).size() == 1) note_direction(run, place, heading, east_side);
    run.ends[1] = place;
    followed_.insert({place, heading ^ 2});
    junctions_[start].emplace_back(runs_.size(), 1);
    junctions_[place].emplace_back(runs_.size(), -1);
    runs_.push_back(run);
  }

  /// Every junction has a way in and a way out.
  void settle_directions() {
    for (bool changed = true; std::exchange(changed, false);) {
      for (const auto& [place, ends] : junctions_) {
        std::multiset<int> leaving;
        for (const auto& [run, outwards] : ends) leaving.insert(runs_[run].direction * outwards);
        if (leaving.count(0) != 1 || (leaving.contains(1) && leaving.contains(-1))) continue;
        for (const auto& [run, outwards] : ends) {
          if (runs_[run].direction == 0) runs_[run].direction = leaving.contains(1) ? -outwards : outwards;
        }
        changed = true;
      }
    }
  }

  char skipped_;
  std::vector<std::u32string> rows_;
  std::vector<TextBox> boxes_;
  std::map<TextPlace, std::size_t> box_at_;
  std::set<const TextBox*> further_lines_;
  std::set<std::pair<TextPlace, int>> followed_;
  std::vector<Run> runs_;
  std::map<TextPlace, std::vector<std::pair<std::size_t, int>>> junctions_;
  int loose_ends_ = 0;
  TextReadback result_;
};

}  // namespace

TextReadback read_text_back(const std::string& figure, char skipped) {
  return TextReader(figure, skipped).result();
}

Machine without_spaces(Machine machine) {
  for (auto& moves : machine.moves) {
    for (auto& [label, to] : moves) std::erase(label, ' ');
  }
  return machine;
}

}  // namespace ebnf2svg::testing
