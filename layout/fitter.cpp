#include "layout/fitter.h"

#include <algorithm>
#include <cassert>

#include "grammar/overloaded.h"
#include "layout/boxes.h"
#include "layout/rails.h"

namespace ebnf2svg {
namespace {

[[maybe_unused]] bool has_sound_ports(const Side& side, const Shape& shape, const Metrics& metrics) {
  const auto too_close = [&](const Port& upper, const Port& lower) { return lower.at - upper.at < 2 * metrics.radius; };
  return side.first() >= 0 && side.last() <= shape.height &&
         std::ranges::count(side.ports, side.main, &Port::at) == 1 &&
         std::ranges::adjacent_find(side.ports, too_close) == side.ports.end();
}

}  // namespace

ShapePtr Fitter::fit(const Node& node, int limit) {
  if (node.is_bare()) return bare_track(node.marks());
  limit = std::max(limit, metrics().narrowest_label);
  for (auto [known, end] = fits_.equal_range(node.identity()); known != end; ++known) {
    const Fit& fit = known->second;
    const bool overflowed = fit.shape->width > fit.limit;
    if (limit <= fit.limit && (fit.shape->width <= limit || overflowed)) return fit.shape;
  }
  ShapePtr shape = std::visit(Overloaded{
                                  [&](const Series&) { return fit_series(*this, node, limit); },
                                  [&](const Choice&) { return fit_choice(*this, node, limit); },
                                  [&](const Loop&) { return fit_loop(*this, node, limit); },
                                  [&](const Exclusion&) { return fit_exclusion(*this, node, limit); },
                                  [&](const auto& /*box*/) { return fit_box(*this, node, limit); },
                              },
                              node.kind());
  if (!shape->wrap_depths.empty() && !node.is<Series>()) {
    Shape holder = *shape;
    holder.deepen_wraps();
    shape = shared(std::move(holder));
  }
  assert(has_sound_ports(shape->in, *shape, metrics()) && has_sound_ports(shape->out, *shape, metrics()));
  fits_.emplace(node.identity(), Fit{node, limit, shape});
  return shape;
}

Fitter& Fitter::with_bypasses_below() {
  if (keeps_bypasses_below_) return *this;
  if (!below_) {
    below_ = std::make_unique<Fitter>(style_, shaper_, packing_, keeps_order_, shares_track_);
    below_->keeps_bypasses_below_ = true;
  }
  return *below_;
}

ShapePtr Fitter::fit_closed(const Node& node, int limit) {
  const ShapePtr shape = closed(fit(node, limit), Ends::Both, metrics());
  return shape->width <= limit ? shape : closed(fit(node, limit - 4 * metrics().radius), Ends::Both, metrics());
}

}  // namespace ebnf2svg
