#include "analysis/parse/trace.h"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/figures/output_files.h"
#include "engine/selection.h"
#include "grammar/spelling.h"
#include "grammar/text.h"
#include "grammar/uses.h"
#include "grammar/visible.h"
#include "read/decode/decode.h"

namespace ebnf2svg {
namespace {

/// `Prog`, `E(0)` or, as its box reads, `E0`.
TraceRequest start_named(const std::string& call, const FlowGrammar& flows) {
  const std::size_t digits = call.find_last_not_of("0123456789") + 1;
  const Rule* numbered =
      flows.find(call) == nullptr && digits < call.size() ? flows.find(call.substr(0, digits)) : nullptr;
  if (numbered != nullptr && !numbered->parameter.empty())
    return start_named(fmt::format("{}({})", numbered->name, call.substr(digits)), flows);

  const std::size_t open = call.ends_with(')') && flows.find(call) == nullptr ? call.find('(') : std::string::npos;
  const std::set<std::string> names = names_matching({call.substr(0, open)}, rules_of(flows.grammar()), "--rule");
  if (names.size() != 1)
    throw std::runtime_error(
        fmt::format("--rule: '{}' matches {} rules, but a trace starts from one", call, names.size()));
  const Rule& rule = *flows.find(*names.begin());
  const auto argument =
      open == std::string::npos ? std::nullopt : parse_integer(trimmed(call.substr(open + 1, call.size() - open - 2)));
  if (rule.parameter.empty() && open != std::string::npos)
    throw std::runtime_error(fmt::format("--rule: '{}' takes no argument", rule.name));
  if (!rule.parameter.empty() && !argument)
    throw std::runtime_error(fmt::format("--rule: '{0}' takes an integer argument, as in {0}(0)", rule.name));
  return {&rule, argument.value_or(0)};
}

TraceRequest request_for(const FlowGrammar& flows, const TraceOptions& options) {
  TraceRequest request =
      options.start.empty()
          ? TraceRequest{&flows.grammar().rules.at(start_rules(flows.grammar(), rule_uses(flows.grammar())).at(0))}
          : start_named(options.start, flows);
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

std::string shortened_list(std::vector<std::string> items, std::size_t most, std::string_view separator) {
  if (items.size() > most) {
    const auto middle = items.begin() + static_cast<std::ptrdiff_t>(most / 2);
    *middle = fmt::format("… {} more …", items.size() - most + 1);
    items.erase(middle + 1, middle + 1 + static_cast<std::ptrdiff_t>(items.size() - most));
  }
  return joined(items, separator);
}

Diagnostic rejection(const Trace& trace, const std::vector<SentenceToken>& sentence, std::uint32_t source) {
  constexpr std::size_t most_listed = 40;
  const bool at_end = trace.position == sentence.size();
  const auto end =
      static_cast<std::uint32_t>(sentence.empty() ? 0 : sentence.back().offset + sentence.back().text.size());
  const std::uint32_t offset = at_end ? end : sentence[trace.position].offset;
  const std::string what = at_end ? fmt::format("the sentence ends too soon, at token {}", trace.position + 1)
                                  : fmt::format("token {}, '{}', is rejected", trace.position + 1,
                                                abridged(sentence[trace.position].text, 40));
  const std::string expected =
      trace.expected.empty() ? "no route is open" : "expected " + shortened_list(trace.expected, most_listed, ", ");
  return error_at({source, offset, offset},
                  fmt::format("{} in {}; {}", what, shortened_list(trace.entered, most_listed, " > "), expected));
}

Output draw_routes(const Trace& trace, const LoadedGrammar& loaded, Job& job) {
  std::vector<const Rule*> rules;
  for (const auto& [rule, graph] : trace.routes) rules.push_back(rule);
  const FileStems stems = file_stems(*loaded.grammar);
  const Linker linker = template_linker(job.options().link, stems);
  const Appearance appearance = appearance_for(loaded, job);
  OutputFiles files({.rules = rules, .stems = stems, .formats = job.options().formats}, job);
  make_figures(rules.size(), appearance, job, [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
    files.add_figure(i, trace.routes.at(rules[i]), linker, maker, warnings);
  });
  return std::move(files).finish();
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
    const std::vector<SentenceToken> tokens = split_sentence(text);
    const Trace result = trace(*loaded.flows, tokens, request_for(*loaded.flows, tracing));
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
    job.sources().emplace_back(sentence.name, text);
  });
}

}  // namespace ebnf2svg
