#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/diagnostic.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

inline constexpr std::string_view standard_input_name = "<stdin>";

struct Input {
  std::string name;  ///< For messages; its extension is a hint at the notation.
  std::string bytes;
};

struct ReadOptions {
  std::optional<Notation> notation;
  bool strict = false;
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
