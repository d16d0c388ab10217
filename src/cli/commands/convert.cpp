#include <filesystem>
#include <stdexcept>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/file_writer.h"
#include "grammar/text.h"

namespace ebnf2svg {

Status convert_command(const Settings& settings, Console& console) {
  if (!settings.target) throw std::runtime_error("convert needs --to with a notation: iso, wirth, w3c, abnf or bnf");
  const bool to_file = settings.out.value_or("-") != "-";
  if (settings.verify && !to_file) throw std::runtime_error("--verify needs --out with a file");
  Result<Conversion> result = convert(read_inputs(settings.inputs, console), *settings.target, settings);
  const Status status = report(result, console);
  if (!result.value) return status;
  auto& [text, rules, omissions] = *result.value;
  if (!to_file) {
    console.print(text);
    if (const std::string left_out = to_text(omissions); !left_out.empty()) console.summarise(left_out);
    return status;
  }
  const std::filesystem::path file = *settings.out;
  Settings with_imports = settings;
  for (const Source& source : result.sources) with_imports.inputs.push_back(source.name());
  FileWriter writer(file.parent_path(), with_imports);
  writer.expect({file.filename()});
  writer.put(file.filename(), std::move(text));
  return finish_files({.files = {{file.filename()}}, .omissions = omissions}, writer, counted(rules, "rule"), file,
                      status, settings, console);
}

}  // namespace ebnf2svg
