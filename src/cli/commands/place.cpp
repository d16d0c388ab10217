#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/input/request.h"
#include "cli/output/file_writer.h"
#include "cli/system/files.h"

namespace ebnf2svg {

Status place_command(const Settings& settings, Console& console) {
  if (settings.out.value_or("-") == "-") throw std::runtime_error("place needs --out with a folder");
  if (std::ranges::count(settings.inputs, "-") > 0)
    throw std::runtime_error("place reads its request from standard input, so no grammar can come from there");
  const Request request =
      parse_request(read_all(descriptor_of(console.input()), "standard input", limits::input_bytes));
  const Host host(settings, console);
  Options options = host.options();
  options.formats = {request.format};
  if (!options.width) options.width = request.width;
  if (!options.height) options.height = request.height;
  Result<Placements> result =
      place_figures(request.places, read_inputs(settings.inputs, console), options, host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  FileWriter(*settings.out, settings).put_all(result.value->figures);
  std::string lines;
  for (const auto& [place, target, anchor, file, rule] : result.value->items)
    lines += fmt::format("{}\t{}\t{}\t{}\t{}\n", place, target, anchor, file, rule);
  console.print(lines);
  return status;
}

}  // namespace ebnf2svg
