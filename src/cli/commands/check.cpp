#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/json.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

std::string findings_text(const Findings& findings, const Sources& sources, bool coloured) {
  std::string text;
  for (const Finding& finding : findings)
    text += format_diagnostic(warning_at(finding.span, finding.message + " [" + std::string(finding.id) + "]"), sources,
                              coloured);
  return text;
}

}  // namespace

Status check_command(const Settings& settings, Console& console) {
  const Result<Findings> result = check_grammar(read_inputs(settings.inputs, console), settings.check, settings);
  const Status status = report(result, console);
  if (!result.value) return status;
  const Findings& findings = *result.value;
  console.print(settings.json ? to_json(findings, result.sources)
                              : findings_text(findings, result.sources, console.output_is_coloured()));
  console.summarise(findings.empty() ? "no findings" : counted(findings.size(), "finding"));
  return with_answer(status, findings.empty());
}

}  // namespace ebnf2svg
