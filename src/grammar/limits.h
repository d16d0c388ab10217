#pragma once

#include <cstddef>
#include <cstdint>

/// docs/limits.md lists these for users, and says what happens past each.
namespace ebnf2svg::limits {

inline constexpr std::size_t input_bytes = std::size_t{16} << 20;
inline constexpr std::size_t rules = 100'000;
inline constexpr int nesting = 200;
inline constexpr std::size_t boxes = 20'000;
inline constexpr std::size_t branches = 60'000;
inline constexpr std::size_t errors = 1'000;
inline constexpr std::size_t imported_files = 1'000;
inline constexpr std::size_t open_tags = 5'000;
inline constexpr std::size_t xml_entities = 500;
inline constexpr std::size_t expanded_items = 1'000'000;
inline constexpr std::size_t automaton_states = 100'000;
inline constexpr std::size_t checked_arguments = 256;

inline constexpr std::size_t parser_points = 3'000'000;
inline constexpr std::size_t parser_calls = 10'000'000;
inline constexpr int nested_exceptions = 32;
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
