#include "layout/fitter.h"

#include "grammar/overloaded.h"
#include "layout/boxes.h"
#include "layout/rails.h"

namespace ebnf2svg {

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
  fits_.emplace(node.identity(), Fit{node, limit, shape});
  return shape;
}

ShapePtr Fitter::fit_closed(const Node& node, int limit) {
  const ShapePtr shape = closed(fit(node, limit), Ends::Both, metrics());
  return shape->width <= limit ? shape : closed(fit(node, limit - 4 * metrics().radius), Ends::Both, metrics());
}

}  // namespace ebnf2svg
