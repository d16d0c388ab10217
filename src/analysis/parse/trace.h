#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/parse/recognition.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

struct SentenceToken {
  std::string text;
  std::uint32_t offset = 0;
  bool starts_line = false;
  std::vector<std::string> classes;  ///< Names that it may stand for, beside its own text.
};

std::vector<SentenceToken> split_sentence(std::string_view text);

inline constexpr std::string_view end_of_sentence = "the end of the sentence";

struct TraceRequest {
  const Rule* start = nullptr;
  std::int64_t argument = 0;
  std::set<std::string> false_conditions;
  std::set<std::string> words;  ///< Rules that are one token, and so are not entered.
};

struct Trace {
  bool accepted = false;
  /// How many tokens were matched; in a rejected sentence, the next is the one at fault.
  std::size_t position = 0;
  /// The tokens, first and one past the last, that each category matched, if they are two or more.
  std::set<std::pair<std::size_t, std::size_t>> phrases;
  /// The graph of each rule that was entered, with the route marked.
  std::map<const Rule*, FlowGraph> routes;
  Travelled travelled;
  /// The labels of the boxes other than terminals that were tried, and so may have decided the verdict.
  std::set<std::string> tried;
  /// For a rejected sentence: the rules that were open, outermost first, and what could have come next.
  std::vector<std::string> entered;
  std::vector<std::string> expected;
  /// Rules whose counters were held to their own bounds, but not to their relations with each other.
  std::vector<const Rule*> unchecked_relations;
};

/// Richards' algorithm: the left branch is tried first, and a matched token is never given back. Throws LocatedError
/// for left recursion, an empty loop or an ever-growing argument, on which the algorithm would not end.
Trace trace(const FlowGrammar& flows, const std::vector<SentenceToken>& sentence, const TraceRequest& request);

/// The sentence with a pair of parentheses round each phrase.
std::string bracketed(const std::vector<SentenceToken>& sentence, const Trace& trace);

}  // namespace ebnf2svg
