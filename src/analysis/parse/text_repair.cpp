#include <random>

#include "analysis/language/sentences.h"
#include "analysis/parse/text_parser.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {

std::string with_edits(std::string_view text, const std::vector<TextEdit>& edits, bool spaced) {
  const std::string_view space = spaced ? " " : "";
  std::string result;
  std::size_t done = 0;
  for (const TextEdit& edit : edits) {
    result.append(text.substr(done, edit.begin - done)).append(space).append(edit.text).append(space);
    done = edit.end;
  }
  return result.append(text.substr(done));
}

// Each round allows one more edit, shortly before any place at which an earlier round came to a stop.
std::optional<std::vector<TextEdit>> TextParser::repair(std::string_view text, ParseStart start,
                                                        std::size_t offset) const {
  std::int64_t steps_left = limits::repair_steps(text.size());
  TextScanner scanner(table_, text, steps_left);
  Chart chart(automata_, sets_, skipped_, scanner);
  try {
    ChartRequest request{.automaton = starts_.at(start), .start = chart.after_gap(0).value_or(0), .goal = text.size()};
    for (request.most_edits = 1; request.most_edits <= limits::repair_edits; ++request.most_edits) {
      request.editable.emplace_back(offset - std::min(offset, limits::repair_reach), offset);
      const ChartResult result = chart.run(request);
      if (!result.ends.empty()) return spelt_out(text, result.edits, start);
      offset = result.furthest;
    }
  } catch (const ParseLimit&) {
    return std::nullopt;
  }
  return std::nullopt;
}

/// The chart knows nothing of the order of branches, nor of exceptions in what it has edited; so the result is tried.
std::optional<std::vector<TextEdit>> TextParser::spelt_out(std::string_view text, const std::vector<ChartEdit>& edits,
                                                           ParseStart start) const {
  constexpr unsigned most_tries = 8;
  const Sentences sentences(automata_);
  for (unsigned attempt = 0; attempt < most_tries && !edits.empty(); ++attempt) {
    std::mt19937 random(attempt);
    std::vector<TextEdit> spelt;
    for (const auto& [begin, end, point] : edits) {
      const Route step =
          point ? Route{{automata_.is_word_call(*point) ? RouteStep::Kind::Name : RouteStep::Kind::Match, *point}}
                : Route();
      const Route route = sentences.filled(step, attempt == 0 ? nullptr : &random).value_or(Route());
      const bool is_leaf = point && !automata_.is_word_call(*point);
      const std::string sample = is_leaf && attempt == 0 ? automata_.leaf_at(*point).sample() : "";
      spelt.push_back({begin, end, sample.empty() ? joined(sentences.tokens_of(route, {}), "") : sample});
      if (spelt.back().text == text.substr(begin, end - begin)) return std::nullopt;
    }
    if (parse(with_edits(text, spelt, options_.spacing.skips_space()), start).verdict.accepted) return spelt;
  }
  return std::nullopt;
}

}  // namespace ebnf2svg
