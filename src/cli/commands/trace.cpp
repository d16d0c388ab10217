#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/json.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// Without `--input`, the last of several operands is the sentence's file; it is taken out of `paths`.
Input take_sentence(std::vector<std::string>& paths, const Settings& settings, const Console& console) {
  if (settings.sentence) return {"<input>", *settings.sentence};
  const std::string path = paths.size() > 1 ? paths.back() : "-";
  if (paths.size() > 1) paths.pop_back();
  if (path == "-" && std::ranges::count(paths, "-") > 0)
    throw std::runtime_error("the grammar and the sentence cannot both be standard input; use --input");
  return read_inputs({path}, console)[0];
}

}  // namespace

Status trace_command(const Settings& settings, Console& console) {
  if (settings.out == "-")
    throw std::runtime_error("--out names the folder for the figures; it cannot be standard output");
  std::vector<std::string> paths = settings.inputs;
  const Input sentence = take_sentence(paths, settings, console);
  TraceOptions tracing = settings.trace;
  tracing.draws_routes = settings.out.has_value();
  FileWriter writer(settings.out.value_or(""), settings);
  const Host host(settings, console, &writer);
  const auto result = trace_sentence(read_inputs(paths, console), sentence, tracing, host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  const TracedSentence& traced = *result.value;
  if (settings.json) {
    console.print(to_json(traced));
  } else if (traced.accepted) {
    console.print(traced.grouping + "\n");
  } else {
    console.report(traced.rejection, result.sources);
  }
  if (traced.routes) console.summarise("drew " + counted(traced.routes->rules, "figure") + " in " + *settings.out);
  return with_answer(status, traced.accepted);
}

}  // namespace ebnf2svg
