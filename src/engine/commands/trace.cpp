#include "analysis/parse/trace.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/parse/text_parser.h"
#include "analysis/parse/token_rules.h"
#include "engine/figures/output_files.h"
#include "engine/start_rule.h"
#include "grammar/spelling.h"
#include "grammar/text.h"
#include "grammar/uses.h"
#include "grammar/visible.h"
#include "read/decode/decode.h"

namespace ebnf2svg {
namespace {

TraceRequest request_for(const FlowGrammar& flows, const TraceOptions& options) {
  TraceRequest request = start_named(options.start, flows);
  std::vector<std::string_view> known{"eof", "nonl"};
  for (const Mention& condition : flows.grammar().pragmas.conditions) known.push_back(condition.name);
  for (const std::string& list : options.false_conditions) {
    for (const std::string_view name : split(list, ',')) {
      if (std::ranges::count(known, name) == 0)
        throw std::runtime_error(fmt::format("--false: no condition is named '{}'{}", name, did_you_mean(name, known)));
      request.false_conditions.emplace(name);
    }
  }
  return request;
}

/// What a lexer's rule matches is one token, so the rule is not entered.
void apply_lexer(const FlowGrammar& flows, std::vector<SentenceToken>& tokens, TraceRequest& request) {
  if (request.start->kind != RuleKind::Phrase) return;
  const TokenRules lexer(flows);
  for (const Rule* rule : lexer.rules()) request.words.insert(rule->name);
  std::map<std::string_view, const SentenceToken*> first_with_text;
  for (SentenceToken& token : tokens) {
    if (request.words.empty() || request.words.contains(token.text)) continue;
    const auto [first, is_new] = first_with_text.try_emplace(token.text, &token);
    token.classes = is_new ? lexer.matching(token.text) : first->second->classes;
  }
}

Diagnostic rejection(const Trace& trace, const std::vector<SentenceToken>& sentence, std::uint32_t source) {
  const bool at_end = trace.position == sentence.size();
  const auto end =
      static_cast<std::uint32_t>(sentence.empty() ? 0 : sentence.back().offset + sentence.back().text.size());
  const std::uint32_t offset = at_end ? end : sentence[trace.position].offset;
  const std::string what = at_end ? fmt::format("the sentence ends too soon, at token {}", trace.position + 1)
                                  : fmt::format("token {}, '{}', is rejected", trace.position + 1,
                                                abridged(sentence[trace.position].text, 40));
  const std::string expected =
      trace.expected.empty() ? "no route is open" : "expected " + shortened_list(trace.expected, ", ");
  return error_at(span_at(source, offset),
                  fmt::format("{} in {}; {}", what, shortened_list(trace.entered, " > "), expected));
}

/// Why `parse` would say otherwise, if it would.
std::string advice(const Trace& trace, const std::vector<SentenceToken>& tokens, const std::string& text,
                   const TraceRequest& request, const FlowGrammar& flows) {
  constexpr std::size_t most_bytes = 100'000;
  if (text.size() > most_bytes || !request.false_conditions.empty()) return "";
  const ParseStart start{request.start, request.argument};
  const bool has_lines_that_count = contains(trimmed(text), "\n") && all_names(flows.grammar()).contains("nonl");
  std::string separated;
  for (const SentenceToken& token : tokens) separated += token.text + token_separator;
  try {
    const TextParser by_tokens(flows, {start}, {.is_separated = true, .open_ended = std::set<std::string>()});
    if (!has_lines_that_count && by_tokens.parse(separated, start).verdict.accepted)
      return "the rules allow this sentence, and only the order of their branches rejects it; 'ebnf2svg parse' tries "
             "every branch of a grammar without parameters or conditions";
    const Recognition verdict =
        TextParser(flows, {start}, {.spacing = spacing_of(flows)}).parse(trimmed(text), start).verdict;
    const bool is_several_tokens =
        trace.position < tokens.size() && (verdict.accepted || verdict.offset > tokens[trace.position].offset);
    return is_several_tokens
               ? "trace wants white space between tokens, and this looks like plain text; 'ebnf2svg parse' takes that"
               : "";
  } catch (const std::runtime_error&) {
    return "";  // Advice is not worth a limit.
  }
}

Output draw_routes(const Trace& trace, const LoadedGrammar& loaded, Job& job) {
  std::vector<const Rule*> rules;
  for (const auto& [rule, graph] : trace.routes) rules.push_back(rule);
  const FileStems stems = file_stems(*loaded.grammar);
  const auto graph_of = [&](std::size_t i) { return trace.routes.at(rules[i]); };
  return draw_files({.rules = rules, .stems = stems, .formats = job.options().formats}, graph_of,
                    appearance_for(loaded, job), template_linker(job.options().link, stems), job);
}

}  // namespace

Result<TracedSentence> trace_sentence(const std::vector<Input>& inputs, const Input& sentence,
                                      const TraceOptions& tracing, const Options& options, const Services& services) {
  return Job(options, services).run<TracedSentence>([&](Job& job, auto& traced) {
    const Decoded decoded = decode(sentence.bytes);
    if (!decoded.problem.empty())
      throw std::runtime_error(
          fmt::format("cannot use '{}' as a sentence: it is not text of at most 16 MiB", sentence.name));
    const std::string text = composed(decoded.text);
    const LoadedGrammar loaded = load_grammar(inputs, Purpose::Parser, job);
    std::vector<SentenceToken> tokens = split_sentence(text);
    TraceRequest request = request_for(*loaded.flows, tracing);
    apply_lexer(*loaded.flows, tokens, request);
    const Trace result = trace(*loaded.flows, tokens, request);
    for (const Rule* rule : result.unchecked_relations) {
      job.report(
          {warning_at(rule->span, fmt::format("the counters of '{}' are held to their bounds, but not to each other",
                                              rule->name))});
    }
    if (result.accepted) {
      traced = {.accepted = true, .grouping = bracketed(tokens, result)};
      if (tracing.draws_routes) traced->routes = draw_routes(result, loaded, job);
      return;
    }
    traced = {.position = result.position + 1,
              .token = result.position < tokens.size() ? std::optional(tokens[result.position].text) : std::nullopt,
              .entered = result.entered,
              .expected = result.expected,
              .rejection = {rejection(result, tokens, static_cast<std::uint32_t>(job.sources().size()))}};
    if (std::string why = advice(result, tokens, text, request, *loaded.flows); !why.empty())
      traced->rejection.push_back({Severity::Note, std::nullopt, std::move(why)});
    job.sources().emplace_back(sentence.name, text);
  });
}

}  // namespace ebnf2svg
