#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/json.h"
#include "cli/output/printed_figures.h"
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
  const bool prints = prints_figures(settings);
  std::vector<std::string> paths = settings.inputs;
  const Input sentence = take_sentence(paths, settings, console);
  TraceOptions tracing = settings.trace;
  tracing.draws_routes = prints || settings.out.has_value();
  FileWriter writer(settings.out.value_or(""), settings);
  const Host host(prints ? for_printing(settings, console) : settings, console, prints ? nullptr : &writer);
  const auto result = trace_sentence(read_inputs(paths, console), sentence, tracing, host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  const TracedSentence& traced = *result.value;
  if (settings.json) {
    console.print(to_json(traced));
  } else if (traced.accepted) {
    console.print(traced.grouping + "\n");
  } else {
    console.report_all(traced.rejection, result.sources);
  }
  if (traced.routes && prints) console.print("\n" + joined_figures(*traced.routes));
  if (traced.routes && !prints)
    console.summarise("drew " + counted(traced.routes->rules, "figure") + " in " + *settings.out);
  return with_answer(status, traced.accepted);
}

}  // namespace ebnf2svg
