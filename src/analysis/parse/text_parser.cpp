#include "analysis/parse/text_parser.h"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/parse/first_match.h"
#include "analysis/parse/tokeniser.h"
#include "analysis/parse/trace.h"
#include "flow/patterns.h"
#include "grammar/limits.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

AutomataOptions automata_options(const FlowGrammar& flows, const TextParserOptions& options) {
  AutomataOptions result{.by_characters = options.spacing.by_characters,
                         .words = options.spacing.words,
                         .is_compact = !options.wants_routes,
                         .open_ended = options.open_ended};
  if (options.is_separated) result.words.clear();
  // Richards' rules are about tokens.
  if (options.order == Order::Significant) std::tie(result.by_characters, result.is_compact) = std::pair(false, false);
  // A rule that is drawn inside its users is still a word.
  if (!options.wants_routes)
    result.graph_of = [&flows](const Rule& rule) { return flows.simplified(flows.as_written(rule), rule); };
  return result;
}

Separation separation_for(const TextParserOptions& options) {
  if (options.is_separated) return Separation::Explicit;
  return options.spacing.by_characters ? Separation::None : Separation::Space;
}

}  // namespace

TextParser::TextParser(const FlowGrammar& flows, const std::vector<ParseStart>& starts, TextParserOptions options)
    : options_(std::move(options)),
      automata_(flows, automata_options(flows, options_)),
      starts_(add_starts(automata_, starts)),
      skipped_(add_skipped(automata_)),
      table_(automata_, separation_for(options_), options_.spacing.space_is_token),
      sets_(automata_, [&](int point) { return table_.first_bytes(automata_.leaf_at(point)); }) {}

std::map<ParseStart, int> TextParser::add_starts(Automata& automata, const std::vector<ParseStart>& starts) {
  std::map<ParseStart, int> numbers;
  for (const ParseStart& start : starts) {
    if (!numbers.contains(start)) numbers[start] = automata.add_start(*start.first, start.second);
  }
  return numbers;
}

std::vector<int> TextParser::add_skipped(Automata& automata) {
  std::vector<int> numbers;
  for (const Rule& rule : automata.flows().grammar().rules) {
    if (is_skipped(rule)) numbers.push_back(automata.add_rule(rule));
  }
  return numbers;
}

ParsedText TextParser::parse(std::string_view text, ParseStart start) const {
  std::int64_t steps_left = limits::parser_steps(text.size());
  return parse(text, start, steps_left);
}

ParsedText TextParser::parse(std::string_view text, ParseStart start, std::int64_t& steps_left) const {
  TextScanner scanner(table_, text, steps_left);
  ParsedText parsed;
  switch (options_.order) {
    case Order::Free: parsed.verdict = by_chart(scanner, start); break;
    case Order::Significant: parsed.verdict = by_richards(scanner, start); break;
    case Order::FirstMatch:
      parsed.verdict = match_first(automata_, *start.first, scanner, options_.wants_routes);
      break;
  }
  std::map<std::string, Span> messages;
  for (const auto& [address, assumed] : scanner.assumed()) {
    // Where order counts, a guess that fails can decide the verdict from anywhere.
    const bool bears_on_it =
        assumed.has_matched ||
        (!parsed.verdict.accepted && (options_.order != Order::Free || assumed.last_failure >= parsed.verdict.offset));
    if (!bears_on_it) continue;
    Span& span = messages.try_emplace(assumed.leaf.assumption(), assumed.leaf.box.span()).first->second;
    span = std::min(span, assumed.leaf.box.span());
    parsed.assumes_conditions |= is_test(assumed.leaf.box, TestKind::Condition);
  }
  for (const auto& [message, span] : messages) parsed.assumptions.push_back(warning_at(span, message));
  for (int i = 0; i < automata_.count() && !options_.open_ended; ++i) {
    const RuleAutomaton& automaton = automata_.automaton(i);
    if (automaton.is_loose)
      parsed.assumptions.push_back(warning_at(
          automaton.rule->span,
          fmt::format("cannot judge the counts of '{}' in full, so too much may be accepted", automaton.rule->name)));
  }
  return parsed;
}

std::string_view TextParser::unit_at(std::string_view text, std::size_t offset) const {
  std::int64_t no_steps = 0;
  return text.substr(offset, TextScanner(table_, text, no_steps).unit_end(offset) - offset);
}

Recognition TextParser::by_chart(TextScanner& scanner, ParseStart start) const {
  Chart chart(automata_, sets_, skipped_, scanner);

  ChartRequest request{.automaton = starts_.at(start),
                       .start = chart.after_gap(0).value_or(0),
                       .goal = scanner.text().size(),
                       .wants_route = options_.wants_routes};
  const ChartResult result = chart.run(request);
  Recognition verdict{.accepted = !result.ends.empty(), .offset = result.furthest};
  for (const int point : result.route) {
    const int leaf = automata_.point(point).figure_leaf;
    if (leaf >= 0) verdict.travelled[automata_.owner_of(point).rule].insert(leaf);
  }
  if (verdict.accepted || options_.open_ended) return verdict;
  scanner.allow_steps(limits::parser_steps(scanner.text().size()));
  std::tie(request.explained, request.wants_route) = std::pair(result.furthest, false);
  std::vector<int> points = chart.run(request).expected;
  std::ranges::sort(points);
  std::set<std::string> seen{""};
  for (const int point : points) {
    if (std::string shown = shown_at(point); seen.insert(shown).second) verdict.expected.push_back(std::move(shown));
  }
  return verdict;
}

std::string TextParser::shown_at(int point) const {
  const AutomatonPoint& here = automata_.point(point);
  if (here.kind == AutomatonPoint::Kind::Exit) return std::string(end_of_text);
  if (here.kind == AutomatonPoint::Kind::Call) return visible(automata_.callee_at(point).rule->name);
  const Leaf& leaf = automata_.leaf_at(point);
  if (here.goes_on) return "the rest of " + leaf.shown();
  return leaf.consumes() || leaf.kind == Leaf::Kind::EndOfText ? leaf.shown() : "";
}

Recognition TextParser::by_richards(TextScanner& scanner, ParseStart start) const {
  Chart chart(automata_, sets_, skipped_, scanner);
  Tokeniser tokeniser(automata_, chart, scanner);
  const std::vector<SentenceToken>& tokens = tokeniser.tokens();
  const Trace traced = trace(automata_.flows(), tokens,
                             {.start = start.first, .argument = start.second, .words = options_.spacing.words});
  tokeniser.assume_only(traced.tried);
  Recognition verdict{traced.accepted,
                      traced.position < tokens.size() ? tokens[traced.position].offset : scanner.text().size(),
                      traced.expected};
  std::ranges::replace(verdict.expected, end_of_sentence, std::string(end_of_text));
  if (traced.accepted) verdict.travelled = traced.travelled;
  return verdict;
}

}  // namespace ebnf2svg
