#pragma once

#include <optional>
#include <set>
#include <string>

#include "read/ebnf/detect/evidence.h"
#include "read/read.h"

namespace ebnf2svg {

/// How one file is written: its notation, and the habits of its author.
struct Dialect {
  Notation notation = Notation::Iso;
  Features features;
  Feature defines = Feature::Equals;
  Feature second_defines = Feature::Common;  ///< Some give their tokens another symbol than their phrases.
  bool uses_commas = false;
  bool angle_names = false;
  bool has_quotes = false;
  bool has_token_section = false;      ///< REx's, whose own syntax has `\\` as a sign.
  bool has_classes = false;            ///< Character classes stand among the options in brackets.
  bool has_unclear_brackets = false;   ///< Some `[word]` could be a class or an option.
  bool accents_are_apart = false;      ///< Outside classes, accents are saved apart from their letters.
  std::set<std::string_view> assumed;  ///< The keys that the user has settled, which leave no doubt.
  std::vector<std::string> decisions;  ///< What was decided and why, for `--verbose`.
};

/// A file, and what is known of it before it is read.
struct Subject {
  std::string_view text;
  std::string_view hint;  ///< The file's extension or the block's language, which only breaks ties.
  const Vocabulary& vocabulary;
};

/// The dialect that the look of the text suggests, as a start from which to try others. Whatever is given holds.
Dialect likely_dialect(const Subject& subject, const Evidence& evidence, Feature defines,
                       std::optional<Notation> notation, std::optional<bool> bare);

}  // namespace ebnf2svg
