#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/parse/text_parser.h"

namespace ebnf2svg {

/// The rules of a grammar's own lexer, such as ANTLR's, that its phrases use.
class TokenRules {
 public:
  /// Throws LocatedError past a limit.
  explicit TokenRules(const FlowGrammar& flows);

  const std::vector<const Rule*>& rules() const { return rules_; }
  /// The names of those that match all of `text`. Throws ParseLimit.
  std::vector<std::string> matching(std::string_view text) const;

 private:
  std::vector<const Rule*> rules_;
  std::optional<TextParser> parser_;
};

}  // namespace ebnf2svg
