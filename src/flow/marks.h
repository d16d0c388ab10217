#pragma once

namespace ebnf2svg {

/// Who travels a part of a flow graph. A track that several parts share carries the union of their marks, which is
/// how a shared rail comes to be "added" only if everything on it is, but "on the route" if anything is.
struct Marks {
  bool in_old = true;
  bool in_new = true;
  bool on_route = false;

  bool operator==(const Marks&) const = default;
  Marks operator|(Marks other) const {
    return {in_old || other.in_old, in_new || other.in_new, on_route || other.on_route};
  }
  bool same_versions(Marks other) const { return in_old == other.in_old && in_new == other.in_new; }
};

inline constexpr Marks untravelled{false, false, false};
inline constexpr Marks added_marks{false, true, false};
inline constexpr Marks removed_marks{true, false, false};

}  // namespace ebnf2svg
