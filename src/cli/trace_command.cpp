#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "analysis/usage.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "cli/selection.h"
#include "flow/patterns.h"
#include "grammar/spelling.h"
#include "grammar/text.h"
#include "read/decode.h"

namespace ebnf2svg {
namespace {

/// Without `--input`, the last of several operands is the sentence's file; it is taken out of `settings`.
Source take_sentence(Settings& settings, const Console& console) {
  Input input{"<input>", settings.sentence.value_or("")};
  if (!settings.sentence) {
    const std::string path = settings.inputs.size() > 1 ? settings.inputs.back() : "-";
    if (settings.inputs.size() > 1) settings.inputs.pop_back();
    if (path == "-" && std::ranges::count(settings.inputs, "-") > 0)
      throw std::runtime_error("the grammar and the sentence cannot both be standard input; use --input");
    input = read_inputs({path}, console)[0];
  }
  Decoded decoded = decode(input.bytes);
  if (!decoded.problem.empty())
    throw std::runtime_error(
        fmt::format("cannot use '{}' as a sentence: it is not text of at most 16 MiB", input.name));
  return {input.name, std::move(decoded.text)};
}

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

TraceRequest request_for(const FlowGrammar& flows, const Settings& settings) {
  TraceRequest request = settings.rules.empty()
                             ? TraceRequest{&flows.grammar().rules.at(start_rules(flows, rule_uses(flows)).at(0))}
                             : start_named(settings.rules[0], flows);
  std::vector<std::string_view> known{"eof", "nonl"};
  for (const Mention& condition : flows.grammar().pragmas.conditions) known.push_back(condition.name);
  for (const std::string& list : settings.false_conditions) {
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

Diagnostics rejection(const Trace& trace, const std::vector<SentenceToken>& sentence) {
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
  return {error_at({0, offset, offset},
                   fmt::format("{} in {}; {}", what, shortened_list(trace.entered, most_listed, " > "), expected))};
}

void write_routes(const Trace& trace, Workspace& workspace, const Settings& settings, Console& console) {
  std::vector<const Rule*> rules;
  for (const auto& [rule, graph] : trace.routes) rules.push_back(rule);
  const FileStems stems = file_stems(*workspace.grammar);
  const Linker linker = template_linker(settings.link, stems);
  Studio studio(settings, workspace, console);
  FigureFiles files(settings.out.value_or(""), rules, stems, settings);
  const Diagnostics said =
      studio.run(rules.size(), [&](std::size_t i, Draughtsman& draughtsman, Diagnostics& warnings) {
        files.put(i, draughtsman.draw(trace.routes.at(rules[i]), *rules[i], linker, warnings), draughtsman, "");
      });
  report_or_stop(said, workspace, settings, console);
  console.summarise(fmt::format("drew {} in {}", counted(rules.size(), "figure"), settings.out.value_or("")));
}

}  // namespace

Status trace_command(const Settings& settings, Console& console) {
  if (settings.out == "-")
    throw std::runtime_error("--out names the folder for the figures; it cannot be standard output");
  Settings grammar_settings = settings;
  const Source source = take_sentence(grammar_settings, console);
  Workspace workspace = open_workspace(grammar_settings, console, true);
  const std::vector<SentenceToken> sentence = split_sentence(source.text());
  const TraceRequest request = request_for(*workspace.flows, settings);
  const Trace result =
      located_in(workspace.sources, console, [&] { return trace(*workspace.flows, sentence, request); });
  for (const Rule* rule : result.unchecked_relations) {
    console.report(
        {warning_at(rule->span,
                    fmt::format("the counters of '{}' are held to their bounds, but not to each other", rule->name))},
        workspace.sources);
  }
  if (settings.json) {
    console.print(to_json(result, sentence));
  } else if (result.accepted) {
    console.print(bracketed(sentence, result) + "\n");
  } else {
    console.report(rejection(result, sentence), {source});
  }
  if (settings.out && result.accepted) write_routes(result, workspace, settings, console);
  return result.accepted ? Status::Success : Status::Negative;
}

}  // namespace ebnf2svg
