#pragma once

#include <cstddef>

/// Past any of these the program refuses, naming the limit and the place. docs/limits.md lists them for users.
namespace ebnf2svg::limits {

inline constexpr std::size_t input_bytes = std::size_t{16} << 20;
inline constexpr std::size_t rules = 100'000;
inline constexpr int nesting = 200;
inline constexpr std::size_t boxes = 20'000;
inline constexpr std::size_t branches = 60'000;
inline constexpr std::size_t imported_files = 1'000;
inline constexpr std::size_t expanded_items = 1'000'000;
inline constexpr std::size_t automaton_states = 100'000;

}  // namespace ebnf2svg::limits
