#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "analysis/parse/chart.h"
#include "analysis/parse/text_scanner.h"
#include "analysis/parse/trace.h"

namespace ebnf2svg {

/// Cuts a text into the longest tokens, each with the names that it may stand for. Throws ParseLimit.
class Tokeniser {
 public:
  Tokeniser(const Automata& automata, Chart& chart, TextScanner& scanner);

  const std::vector<SentenceToken>& tokens() const { return tokens_; }

  /// Leaves the scanner with the assumptions that count: those of the boxes that were `tried`, and those that may have
  /// decided where a token ends.
  void assume_only(const std::set<std::string>& tried);

 private:
  std::vector<std::size_t> ends_of(int point, std::size_t at);
  void add_token(std::size_t at, bool starts_line);

  const Automata& automata_;
  Chart& chart_;
  TextScanner& scanner_;
  std::map<std::string, int> kinds_;  ///< A point for each terminal, class and word.
  std::vector<const Leaf*> conditions_;
  std::set<std::string> deciding_kinds_;
  std::vector<SentenceToken> tokens_;
};

}  // namespace ebnf2svg
