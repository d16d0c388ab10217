#pragma once

#include <memory>
#include <unordered_map>

#include "flow/node.h"
#include "fonts/shaper.h"
#include "layout/costs.h"
#include "layout/shape.h"
#include "layout/style.h"

namespace ebnf2svg {

/// Finds the best shape for a region within a width, and remembers it. A shape that was the best within one width is
/// also the best within any smaller one that it still fits, which keeps the work near linear in the size of the rule.
class Fitter {
 public:
  Fitter(const Style& style, Shaper& shaper, Packing packing, bool keeps_order, bool shares_track)
      : style_(style),
        shaper_(shaper),
        packing_(packing),
        keeps_order_(keeps_order),
        shares_track_(shares_track && !keeps_order) {}

  /// Wider than `limit` only if nothing narrower exists.
  ShapePtr fit(const Node& node, int limit);
  /// As `fit`, with one entry and one exit.
  ShapePtr fit_closed(const Node& node, int limit);

  /// For what stands under a return track: a bypass beside that would run the opposite way.
  Fitter& with_bypasses_below();
  bool keeps_bypasses_below() const { return keeps_bypasses_below_; }

  const Style& style() const { return style_; }
  const Metrics& metrics() const { return style_.metrics; }

  Shaper& shaper() const { return shaper_; }
  Packing packing() const { return packing_; }
  /// True if a bypass must stay where it stands among the ways of its choice.
  bool keeps_order() const { return keeps_order_; }

  /// True if ways may be gathered, and a box that the graph has twice be drawn once.
  bool shares_track() const { return shares_track_; }

 private:
  struct Fit {
    Node node;  ///< Keeps the key's address from being reused.
    int limit;
    ShapePtr shape;
  };

  const Style& style_;
  Shaper& shaper_;
  Packing packing_;
  bool keeps_order_;
  bool shares_track_;
  bool keeps_bypasses_below_ = false;
  std::unique_ptr<Fitter> below_;
  std::unordered_multimap<const void*, Fit> fits_;
};

/// One for each kind of region; `Fitter::fit` chooses among them.
ShapePtr fit_series(Fitter& fitter, const Node& node, int limit);
ShapePtr fit_choice(Fitter& fitter, const Node& node, int limit);
ShapePtr fit_loop(Fitter& fitter, const Node& node, int limit);
ShapePtr fit_exclusion(Fitter& fitter, const Node& node, int limit);

}  // namespace ebnf2svg
