#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grammar/diagnostic.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

inline constexpr std::string_view standard_input_name = "<stdin>";

/// Where a block of rules stands in its page.
struct BlockPlace {
  std::size_t first_line = 1;
  std::string language;  ///< As the page tags it.
};

struct Input {
  std::string name;  ///< For messages; its extension is a hint at the notation.
  std::string bytes;
  /// Opens a grammar that this one imports, by its path from this one's folder; nothing if there is none.
  std::function<std::optional<Input>(const std::string& path)> open_import;
  std::optional<BlockPlace> block;  ///< If the bytes are only a block of the named page.
};

/// Keys and values that settle doubtful readings, such as `braces` and `terminals`.
using Assumptions = std::map<std::string, std::string, std::less<>>;

/// Adds a `key=value`. Throws std::invalid_argument, saying what it expected.
void add_assumption(Assumptions& assumptions, std::string_view setting);

struct ReadOptions {
  std::optional<Notation> notation;
  bool strict = false;
  bool expects_rules_in_each_page = true;
  std::string encoding;  ///< Empty to tell it from the bytes.
  Assumptions assumptions;
};

struct ReadResult {
  Grammar grammar;  ///< Where there are errors, the rules that could be read.
  Sources sources;
  Diagnostics diagnostics;  ///< In order of place. Notes say what was decided and why.
};

/// Reads several inputs as one grammar. Its sources come after the `earlier` ones, so that one list can serve the
/// messages about two grammars.
ReadResult read_grammar(const std::vector<Input>& inputs, const ReadOptions& options = {}, Sources earlier = {});

}  // namespace ebnf2svg
