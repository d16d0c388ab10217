#include "render/text/arrows.h"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

namespace ebnf2svg {
namespace {

using Steps = std::span<const Piece::Step>;

bool takes_arrow(const TrackCell& cell) {
  return cell.is_straight() && !cell.is_in_box;
}

/// The straight stretches of a piece that are outside its boxes.
std::vector<Steps> stretches_of(const Piece& piece, const TrackGrid& grid) {
  const auto is_free = [&](const Piece::Step& step) { return takes_arrow(grid.at(step.place)); };
  std::vector<Steps> stretches;
  for (auto end = piece.steps.begin(); end != piece.steps.end();) {
    const auto begin = std::find_if(end, piece.steps.end(), is_free);
    end = std::find_if_not(begin, piece.steps.end(), is_free);
    if (begin != end) stretches.emplace_back(begin, end);
  }
  return stretches;
}

void put_arrow(TrackGrid& grid, const Piece::Step& step) {
  grid.at(step.place).arrow = step.heading;
}

/// Returns true if the piece then shows its direction.
bool add_return_arrows(TrackGrid& grid, const Piece& piece) {
  constexpr std::size_t least_cells = 8;
  const auto is_in_box = [&](CellPlace place) { return grid.at(place).is_in_box; };
  bool is_shown = std::ranges::any_of(piece.steps, is_in_box, &Piece::Step::place);
  for (const Steps stretch : stretches_of(piece, grid)) {
    if (stretch[0].heading != Compass::West) continue;
    const bool is_before_box = is_in_box(stretch.back().place.next(Compass::West));
    const bool is_after_box = is_in_box(stretch[0].place.next(Compass::East));
    if (!is_before_box && (is_after_box || stretch.size() < least_cells)) continue;
    put_arrow(grid, is_before_box ? stretch.back() : stretch[stretch.size() / 2]);
    is_shown = true;
  }
  return is_shown;
}

/// Which pieces a reader can tell the direction of.
class Knowledge {
 public:
  explicit Knowledge(const std::vector<Piece>& pieces) : pieces_(pieces), known_(pieces.size()) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      ends_[pieces[i].from].push_back({i, true});
      ends_[pieces[i].to].push_back({i, false});
    }
  }

  bool knows(std::size_t piece) const { return known_[piece]; }
  bool is_loose(CellPlace place) const { return ends_.at(place).size() == 1; }

  /// And with it all that follows.
  void learn(std::size_t piece) {
    for (std::vector<std::size_t> pending{piece}; !pending.empty();) {
      const std::size_t next = pending.back();
      pending.pop_back();
      known_[next] = true;
      for (const CellPlace junction : {pieces_[next].from, pieces_[next].to}) {
        if (const auto settled = settled_at(junction)) pending.push_back(*settled);
      }
    }
  }

 private:
  struct End {
    std::size_t piece = 0;
    bool leaves = false;
  };

  /// The one piece in doubt, if all the others come in or all go out.
  std::optional<std::size_t> settled_at(CellPlace junction) const {
    const std::vector<End>& ends = ends_.at(junction);
    const auto is_in_doubt = [&](const End& end) { return !known_[end.piece]; };
    if (std::ranges::count_if(ends, is_in_doubt) != 1) return std::nullopt;
    const End& open = *std::ranges::find_if(ends, is_in_doubt);
    return std::ranges::count(ends, open.leaves, &End::leaves) == 1 ? std::optional(open.piece) : std::nullopt;
  }

  const std::vector<Piece>& pieces_;
  std::vector<bool> known_;
  std::map<CellPlace, std::vector<End>> ends_;
};

}  // namespace

void add_arrows(TrackGrid& grid, const std::vector<Piece>& pieces) {
  Knowledge reader(pieces);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (add_return_arrows(grid, pieces[i]) || reader.is_loose(pieces[i].from) || reader.is_loose(pieces[i].to))
      reader.learn(i);
    if (reader.is_loose(pieces[i].to)) grid.at(pieces[i].to).arrow = Compass::East;
  }
  // An arrow on a level track takes no row of its own, and is seen best on a long one.
  const auto merit = [](Steps stretch) { return std::pair(is_level(stretch[0].heading), stretch.size()); };
  std::vector<std::pair<std::size_t, Steps>> places;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::vector<Steps> stretches = stretches_of(pieces[i], grid);
    if (!reader.knows(i) && !stretches.empty()) places.emplace_back(i, std::ranges::max(stretches, {}, merit));
  }
  std::stable_sort(places.begin(), places.end(),
                   [&](const auto& a, const auto& b) { return merit(a.second) > merit(b.second); });
  for (const auto& [piece, stretch] : places) {
    if (reader.knows(piece)) continue;
    const auto in_used_row =
        std::ranges::find_if_not(stretch, [](const Piece::Step& step) { return Rows::is_spare(step.place.row); });
    put_arrow(grid, is_level(stretch[0].heading) || in_used_row == stretch.end() ? stretch[stretch.size() / 2]
                                                                                 : *in_used_row);
    reader.learn(piece);
  }
}

}  // namespace ebnf2svg
