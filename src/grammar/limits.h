#pragma once

#include <cstddef>
#include <cstdint>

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

inline constexpr std::size_t parser_points = 3'000'000;
inline constexpr std::size_t parser_calls = 10'000'000;
inline constexpr int parser_depth = 5'000;
constexpr std::int64_t parser_steps(std::size_t bytes) {
  return 30'000'000 + 1'000 * static_cast<std::int64_t>(bytes);
}

inline constexpr std::int64_t proof_steps = 10'000'000;
inline constexpr std::int64_t example_steps = 20'000'000;

inline constexpr int repair_edits = 5;
inline constexpr std::size_t repair_reach = 200;
constexpr std::int64_t repair_steps(std::size_t bytes) {
  return 20'000'000 + 100 * static_cast<std::int64_t>(bytes);
}

}  // namespace ebnf2svg::limits
