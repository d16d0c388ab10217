#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "analysis/compare/inclusion.h"

namespace ebnf2svg {

/// Routes through the narrow automaton that the wide one seems unable to follow, shortest first. A call is passed as
/// a name where `covers` holds, and is unfolded elsewhere. They are only candidates: the follower may have lost a
/// route. The steps that it takes come off `steps_left`.
std::vector<Route> dead_ends(const VersionPair& versions, const Inclusion& claim,
                             const std::function<bool(const Inclusion&)>& covers, std::int64_t& steps_left);

}  // namespace ebnf2svg
